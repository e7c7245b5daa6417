// Each file in tests/tables, against the answer beside it. An answer is a list of steps:
//   run OPTIONS    sgb transform on the file; from sad69 and to sirgas2000 unless they say
//   otherwise then OPTIONS   the same with these too, which the last message must have named
//   refused TEXT   the run has exit status 1, and says so; otherwise it must succeed
//   says TEXT, silent TEXT   standard error has it, or lacks it
//   shows TEXT     the output has it
//   near NUMBERS   one line of the output has each, to its last digit
#include "support/shell.h"

#include <algorithm>
#include <cmath>
#include <regex>

namespace fs = std::filesystem;

namespace {

std::vector<std::string> table_names() {
    std::vector<std::string> names;
    for (const auto &entry : fs::directory_iterator(SOURCE_DIR "/tests/tables"))
        if (entry.path().extension() != ".answer")
            names.push_back(entry.path().filename());
    std::sort(names.begin(), names.end());
    return names;
}

bool has_number(const std::string &line, const std::string &wanted) {
    const std::regex number(R"(-?\d+[.,]\d+)");
    const double last_digit =
        std::pow(10, -static_cast<double>(wanted.size() - wanted.find('.') - 1));
    for (std::sregex_iterator at(line.begin(), line.end(), number), end; at != end; ++at)
        if (std::fabs(std::stod(std::regex_replace(at->str(), std::regex(","), ".")) -
                      std::stod(wanted)) <= 0.6 * last_digit)
            return true;
    return false;
}

bool has_numbers(const std::string &output, const std::string &wanted) {
    const auto numbers = split(wanted, ' ');
    for (const auto &line :
         split(std::regex_replace(output, std::regex(R"((\.\d+|^\w+),)"), "$1;"), '\n'))
        if (std::all_of(numbers.begin(), numbers.end(),
                        [&](const auto &one) { return has_number(line, one); }))
            return true;
    return false;
}

class Tables : public Shell, public testing::WithParamInterface<std::string> {
  protected:
    void start(const std::string &given) {
        finish();
        options = given;
        auto unless_given = [&](const std::string &flag, const std::string &value) {
            return options.find(flag) == std::string::npos ? flag + value : "";
        };
        result = run("sgb transform " + unless_given("--from ", "sad69 ") +
                     unless_given("--to ", "sirgas2000 ") + options + " \"$SOURCE/tests/tables/" +
                     GetParam() + "\"");
        expected_status = 0;
    }

    void follow(const std::string &advice) {
        EXPECT_THAT(result.err,
                    HasSubstr(std::regex_replace(advice, std::regex("^--from | FILE$"), "")));
        const std::string flag = advice.substr(0, advice.find(' '));
        start(std::regex_replace(options, std::regex(flag + " [^- ]\\S*"), "") + " " + advice);
    }

    void finish() const {
        EXPECT_EQ(result.status, expected_status) << options << "\n" << result.err;
    }

    void step(const std::string &verb, const std::string &text) {
        if (verb == "run")
            start(text);
        else if (verb == "then")
            follow(text);
        else if (verb == "refused" || verb == "says")
            EXPECT_THAT(result.err, HasSubstr(text));
        else if (verb == "silent")
            EXPECT_THAT(result.err, Not(HasSubstr(text)));
        else if (verb == "shows")
            EXPECT_THAT(result.out, HasSubstr(text));
        else
            EXPECT_TRUE(verb == "near" && has_numbers(result.out, text))
                << verb << " " << text << "\n"
                << result.out;
        expected_status |= verb == "refused" ? 1 : 0;
    }

    std::string options;
    Result result{};
    int expected_status = 0;
};

TEST_P(Tables, GiveTheAnswerBesideThem) {
    const auto steps = split(
        read_file(fs::path(SOURCE_DIR "/tests/tables/" + GetParam()).replace_extension(".answer")),
        '\n');
    ASSERT_GE(steps.size(), 2U);
    for (const auto &line : steps) {
        const size_t space = std::min(line.find(' '), line.size());
        SCOPED_TRACE(line);
        step(line.substr(0, space), line.substr(std::min(space + 1, line.size())));
    }
    finish();
}

INSTANTIATE_TEST_SUITE_P(File, Tables, testing::ValuesIn(table_names()), [](const auto &test) {
    return std::regex_replace(fs::path(test.param).stem().string(), std::regex("-"), "_");
});

} // namespace
