// Advice is tested wherever a test meets a refusal. Shell::run hands each refused call of sgb to
// this, which applies each of its complete remedies in a copy of the test's folder. A remedy must
// lead to one of these:
// - a different refusal, whose own remedies are applied in turn, and never lead back;
// - a result, of a kind that an answer in tests/advice holds to independent values.
#pragma once

#include "support/shell.h"
#include "support/trace.h"

// `environment` is the bash that sets up the test's variables, and `said` is what the refused call
// wrote to standard error.
void follow_advice(const std::filesystem::path &folder, const std::string &environment,
                   const Call &refused, const std::string &said);

// What sgb_recording wrote of its error: the code, and the complete remedies.
struct Record {
    std::string code;
    std::vector<std::vector<std::string>> remedies;
};

Record record_in(const std::string &text);

// The arguments with the remedy's, which take the place of options of the same name.
std::vector<std::string> with_remedy(const std::vector<std::string> &arguments,
                                     const std::vector<std::string> &remedy);
