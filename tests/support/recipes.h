// The examples in the docs, as tests.
#pragma once

#include "support/shell.h"

class Recipes : public Shell {
  protected:
    // Runs the `console` blocks under a heading (or all of them) in one shell. Lines that start
    // with
    // "$ " or "> " are commands; each other line must appear in the output, whatever the spacing.
    void follow(const std::string &page, const std::string &heading = "",
                const std::string &before = "") const;
};
