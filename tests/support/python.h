// Commands that start the Python programs of the tests.
#pragma once

#include <string>

// A file under tests/, quoted for the shell and with a space on each side.
inline std::string test_program(const std::string &path) {
    return " \"$SOURCE/tests/" + path + "\" ";
}

// The system's Python is the one that has the bindings of GDAL and QGIS.
inline std::string system_python(const std::string &path) {
    return "/usr/bin/python3 -B" + test_program(path);
}

// Succeeds if the system's Python can import each of these modules.
inline std::string importing(const std::string &modules) {
    return system_python("support/import_modules.py") + modules;
}
