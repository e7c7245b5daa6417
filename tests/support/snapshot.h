// All that a folder holds, to tell whether a command has changed it.
#pragma once

#include "support/shell.h"

#include <map>

// The content of each file by its relative path. A folder is there too, with no content.
using Snapshot = std::map<std::string, std::string>;

inline Snapshot snapshot_of(const std::filesystem::path &folder) {
    Snapshot files;
    for (const auto &entry : std::filesystem::recursive_directory_iterator(folder))
        files[entry.path().lexically_relative(folder)] =
            entry.is_regular_file() ? read_file(entry.path()) : "";
    return files;
}

// The paths at which two differ, between spaces.
inline std::string differences(const Snapshot &one, const Snapshot &other) {
    std::string paths;
    for (const auto &[path, content] : one)
        if (other.count(path) == 0 || other.at(path) != content)
            paths += path + " ";
    for (const auto &[path, content] : other)
        if (one.count(path) == 0)
            paths += path + " ";
    return paths;
}
