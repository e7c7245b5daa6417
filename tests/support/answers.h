// Follows a file of answers, whose steps tests/layers/README.md describes.
#pragma once

#include "support/shell.h"

#include <functional>
#include <map>

// One test: a file of answers and, if it has a line `each`, one of that line's values.
struct Answer {
    std::filesystem::path file;
    std::string variable, value;
};

// Those of tests/KIND/SUBJECT/RULE.answer.
std::vector<Answer> answers_in(const std::string &kind);
std::string name_of_answer(const testing::TestParamInfo<Answer> &test);
void PrintTo(const Answer &answer, std::ostream *out);

class Answers : public Shell, public testing::WithParamInterface<Answer> {
  protected:
    using Action = std::function<void(const std::string &argument)>;

    // Takes each step, in a copy of the folder that holds the file.
    void follow_the_answer();

    // Makes the output of an independent reader the text that the next steps check.
    void look_at(const std::string &output) {
        text = output;
    }

    // A runner adds the steps for its kind of file.
    std::map<std::string, Action> steps;

  private:
    void add_steps_that_act();
    void add_steps_for_messages();
    void add_steps_for_text();
    void add_steps_for_files();
    void start(const std::string &command);
    void take_advice(const std::string &advice);
    void check_the_last_run() const;

    std::string last_command, text, remembered_sums;
    Result last_run{};
    int expected_status = 0;
};
