// Makes workbooks and looks into them, through the Python programs beside this file.
//
// The right values come from IBGE's formulas, computed apart from the product. From SAD69 to
// SIRGAS2000, -20 -47 becomes -20.00047165 -47.00044541, and -23.55052 -46.633308 becomes
// -23.55100945 -46.63376144. In zone 23S, 333000 7395000 becomes 332954.929 7394954.278, which is
// -23.54716142 -46.63652037.
#pragma once

#include "support/shell.h"

class Books : public Shell {
  protected:
    const std::string to_sirgas = " --from sad69 --to sirgas2000",
                      to_sirgas_utm = " --from sad69/utm23s --to sirgas2000/utm23s";

    std::string python(const std::string &program, const std::string &arguments) const {
        return ok(R"("$PYTHON" -B "$SOURCE/tests/support/)" + program + ".py\" " + arguments);
    }

    // By that function of workbook_inputs.py.
    void make(const std::string &name, const std::string &files) const {
        python("workbook_inputs", name + " " + files);
    }

    std::string show(const std::string &file, int sheet = 0) const {
        return python("workbooks", "cells " + file + " " + std::to_string(sheet));
    }

    std::string member(const std::string &file, const std::string &name) const {
        ok("rm -rf members; \"$PYTHON\" -m zipfile -e " + file + " members");
        return read("members/" + name);
    }

    // The start of a command for a copy of that file of tests/inputs/workbooks.
    std::string transform(const std::string &input) const {
        write(input, read_file(SOURCE_DIR "/tests/inputs/workbooks/" + input));
        return "sgb transform " + input;
    }
};

// For each format that is written again.
class BooksOfFormat : public Books, public testing::WithParamInterface<const char *> {
  protected:
    const std::string in = std::string("in.") + GetParam(), out = std::string("out.") + GetParam(),
                      command = "sgb transform " + in + " -o " + out;
};
