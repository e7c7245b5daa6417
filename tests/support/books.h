// Makes workbooks and looks into them, through the Python programs beside this file.
// tests/layers/README.md has the known points that the tests expect.
#pragma once

#include "support/python.h"
#include "support/shell.h"

// The start of a command for that program of this folder.
inline std::string workbook_program(const std::string &name) {
    return "\"$PYTHON\" -B" + test_program("support/" + name + ".py");
}

class Books : public Shell {
  protected:
    const std::string to_sirgas = " --from sad69 --to sirgas2000",
                      to_sirgas_utm = " --from sad69/utm23s --to sirgas2000/utm23s";

    std::string python(const std::string &program, const std::string &arguments) const {
        return ok(workbook_program(program) + arguments);
    }

    // From the description NAME.sheets in a folder of tests/workbooks.
    void make(const std::string &name, const std::string &files) const {
        python("workbook_from_text", input_named(name + ".sheets") + " " + files);
    }

    // The start of a command for a copy of that file in a folder of tests/workbooks.
    std::string transform(const std::string &input) const {
        ok("cp " + input_named(input) + " .");
        return "sgb transform " + input;
    }

  private:
    static std::string input_named(const std::string &name) {
        return "\"$SOURCE\"/tests/workbooks/*/" + name;
    }
};

// For each format that is written again.
class BooksOfFormat : public Books, public testing::WithParamInterface<const char *> {
  protected:
    const std::string in = std::string("in.") + GetParam(), out = std::string("out.") + GetParam(),
                      command = "sgb transform " + in + " -o " + out;
};
