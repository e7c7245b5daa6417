// Each answer in tests/workbooks, whose README describes the steps. openpyxl and odfpy make the
// inputs and read the results.
#include "support/answers.h"
#include "support/books.h"

namespace {

class WorkbookAnswers : public Answers {
  protected:
    WorkbookAnswers() {
        add_maker("make", "workbook_from_text");
        add_maker("markup", "workbook_markup");
        add_maker("records", "xls_inputs");
        for (const std::string verb : {"cells", "formats", "names", "member", "properties"})
            steps[verb] = [this, verb](const std::string &arguments) {
                look_at(ok(workbook_program("workbooks") + verb + " " + arguments));
            };
        steps["kept"] = [this](const std::string &arguments) {
            const auto words = split(arguments, ' ');
            EXPECT_EQ(member(words.at(2), words.at(0)), member(words.at(1), words.at(0)));
        };
    }

  private:
    void add_maker(const std::string &verb, const std::string &program) {
        steps[verb] = [this, program](const std::string &arguments) {
            ok(workbook_program(program) + arguments);
        };
    }

    std::string member(const std::string &file, const std::string &name) const {
        return ok(workbook_program("workbooks") + "member " + file + " " + name);
    }
};

TEST_P(WorkbookAnswers, Hold) {
    follow_the_answer();
}

INSTANTIATE_TEST_SUITE_P(File, WorkbookAnswers, testing::ValuesIn(answers_in("workbooks")),
                         name_of_answer);

} // namespace
