#include "support/answers.h"

#include "support/advice.h"

#include <algorithm>
#include <regex>
#include <sstream>

namespace fs = std::filesystem;

namespace {

using Lines = std::vector<std::string>;

bool starts_with(const std::string &text, const std::string &start) {
    return text.rfind(start, 0) == 0;
}

// What follows `for` or `each`: NAME in A | B | "".
struct Choice {
    std::string variable;
    Lines values;
};

Choice choice_in(const std::string &line) {
    const size_t name = line.find(' ') + 1, in = line.find(" in ");
    Choice choice{line.substr(name, in - name),
                  split(replaced(line.substr(in + 4), " | ", "\n"), '\n')};
    std::replace(choice.values.begin(), choice.values.end(), std::string("\"\""), std::string());
    return choice;
}

Lines with_value(Lines lines, const std::string &variable, const std::string &value) {
    for (auto &line : lines)
        line = replaced(line, "{" + variable + "}", value);
    return lines;
}

// Repeats the indented lines under each `for`, once for each of its values.
Lines unrolled(const Lines &lines) {
    const std::string indent = "    ";
    Lines flat;
    for (size_t next = 0; next < lines.size();) {
        const std::string &line = lines[next++];
        if (!starts_with(line, "for ")) {
            flat.push_back(line);
            continue;
        }
        Lines body;
        for (; next < lines.size() && starts_with(lines[next], indent); next++)
            body.push_back(lines[next].substr(indent.size()));
        EXPECT_FALSE(body.empty()) << "nothing is indented under: " << line;
        const Choice choice = choice_in(line);
        for (const auto &value : choice.values)
            for (const auto &step : unrolled(with_value(body, choice.variable, value)))
                flat.push_back(step);
    }
    return flat;
}

struct Step {
    std::string verb, argument;
};

// Lines that start with > are the argument of the step above. It then starts and ends with a line
// break, so that it matches only whole lines.
std::vector<Step> steps_in(const Lines &lines) {
    std::vector<Step> found;
    for (const auto &line : lines) {
        if (line.empty() || line[0] == '#' || starts_with(line, "each "))
            continue;
        const size_t space = std::min(line.find(' '), line.size());
        const Step step{line.substr(0, space), line.substr(std::min(space + 1, line.size()))};
        if (step.verb != ">" || found.empty()) {
            found.push_back(step);
            continue;
        }
        std::string &quoted = found.back().argument;
        quoted += (quoted.empty() ? "\n" : "") + step.argument + "\n";
    }
    return found;
}

// An ellipsis stands for further digits, and all else for itself.
std::regex pattern_of(const std::string &wanted) {
    const std::string literal =
        std::regex_replace(wanted, std::regex(R"([.^$|()\[\]{}*+?\\])"), R"(\$&)");
    return std::regex(replaced(literal, "…", "[0-9]*"));
}

bool holds(const std::string &text, const std::string &wanted) {
    return std::regex_search("\n" + text, pattern_of(wanted));
}

// `wanted` is LINE COLUMN VALUE within TOLERANCE, and counts from 1.
void expect_number(const std::string &text, const std::string &wanted) {
    size_t line = 0, column = 0;
    double value = 0, tolerance = 0;
    std::string within;
    ASSERT_TRUE(std::istringstream(wanted) >> line >> column >> value >> within >> tolerance);
    const auto cells = split(replaced(split(text, '\n').at(line - 1), "|", ","), ',');
    EXPECT_NEAR(std::stod(cells.at(column - 1)), value, tolerance) << text;
}

} // namespace

std::vector<Answer> answers_in(const std::string &kind) {
    std::vector<fs::path> files;
    for (const auto &entry : fs::recursive_directory_iterator(SOURCE_DIR "/tests/" + kind))
        if (entry.path().extension() == ".answer")
            files.push_back(entry.path());
    std::sort(files.begin(), files.end());
    std::vector<Answer> answers;
    for (const auto &file : files) {
        Choice choice{"", {""}};
        for (const auto &line : split(read_file(file), '\n'))
            if (starts_with(line, "each "))
                choice = choice_in(line);
        for (const auto &value : choice.values)
            answers.push_back({file, choice.variable, value});
    }
    return answers;
}

std::string name_of_answer(const testing::TestParamInfo<Answer> &test) {
    const Answer &answer = test.param;
    std::string name =
        answer.file.parent_path().filename().string() + "_" + answer.file.stem().string();
    if (!answer.value.empty())
        name += "_" + answer.value;
    return std::regex_replace(name, std::regex(R"(\W)"), "_");
}

void PrintTo(const Answer &answer, std::ostream *out) {
    *out << answer.file.string() << " " << answer.value;
}

void Answers::follow_the_answer() {
    const Answer &answer = GetParam();
    add_steps_that_act();
    add_steps_for_messages();
    add_steps_for_text();
    add_steps_for_files();
    for (const auto &entry : fs::directory_iterator(answer.file.parent_path()))
        if (entry.path().extension() != ".answer")
            fs::copy(entry.path(), folder / entry.path().filename());

    Lines lines = split(read_file(answer.file), '\n');
    ASSERT_THAT(lines.at(0), testing::StartsWith("# ")) << "an answer first states its rule";
    if (!answer.variable.empty())
        lines = with_value(lines, answer.variable, answer.value);
    for (const Step &step : steps_in(unrolled(lines))) {
        SCOPED_TRACE("step: " + step.verb + " " + step.argument + "\nafter: " + last_command);
        ASSERT_EQ(steps.count(step.verb), 1U) << "there is no such step";
        ASSERT_FALSE(step.argument.empty()) << "the step lacks its argument";
        steps[step.verb](step.argument);
        if (IsSkipped())
            return;
    }
    ASSERT_FALSE(last_command.empty()) << "the answer never runs sgb";
    check_the_last_run();
}

void Answers::start(const std::string &command) {
    check_the_last_run();
    last_command = command;
    last_run = run(command);
    expected_status = 0;
    text = last_run.out;
    for (const auto &entry : fs::directory_iterator(folder))
        EXPECT_THAT(entry.path().filename().string(), Not(HasSubstr("sgb-")))
            << "a temporary file is left";
}

void Answers::check_the_last_run() const {
    EXPECT_EQ(last_run.status, expected_status) << last_command << "\n" << last_run.err;
}

// `advice` is the code of the last run's refusal, and one of its remedies.
void Answers::take_advice(const std::string &advice) {
    const auto words_of = [this](const std::string &line) {
        return split(ok("printf '%s\\n' " + line), '\n');
    };
    const Lines wanted = words_of(advice), remedy(wanted.begin() + 1, wanted.end());
    const std::string arguments = last_command.substr(strlen("sgb "));
    ASSERT_NE(last_run.status, 0) << "the last run was not refused";
    expected_status = last_run.status;
    const Record record = record_in(
        ok("SGB_RECORD=.record sgb_recording " + arguments + " >/dev/null || cat .record"));
    EXPECT_EQ(record.code, wanted[0]);
    EXPECT_THAT(record.remedies, testing::Contains(remedy));
    std::string command = "sgb";
    for (const auto &word : with_remedy(words_of(arguments), remedy))
        command += " " + quoted_for_shell(word);
    start(command);
}

void Answers::add_steps_that_act() {
    steps["needs"] = [](const std::string & /* grids */) { NEEDS_SHARED_GRIDS(); };
    steps["advised"] = [this](const std::string &advice) { take_advice(advice); };
    steps["run"] = [this](const std::string &options) { start("sgb transform " + options); };
    steps["sgb"] = [this](const std::string &arguments) { start("sgb " + arguments); };
    steps["copy"] = [this](const std::string &files) { ok("cp \"$SOURCE\"/" + files + " ."); };
    steps["do"] = [this](const std::string &command) { ok(command); };
    steps["read"] = [this](const std::string &command) { look_at(ok(command)); };
}

void Answers::add_steps_for_messages() {
    steps["says"] = [this](const std::string &phrase) {
        EXPECT_THAT(last_run.err, HasSubstr(phrase));
    };
    steps["ends"] = [this](const std::string &phrase) {
        EXPECT_THAT(last_run.err, HasSubstr(phrase + "\n"));
    };
    steps["last"] = [this](const std::string &phrase) {
        EXPECT_THAT(last_run.err, testing::EndsWith(phrase + "\n"));
    };
    steps["silent"] = [this](const std::string &phrase) {
        EXPECT_THAT(last_run.err, Not(HasSubstr(phrase)));
    };
    steps["refused"] = [this](const std::string &phrase) {
        expected_status = 1;
        steps["says"](phrase);
    };
    steps["misused"] = [this](const std::string &phrase) {
        expected_status = 2;
        steps["says"](phrase);
    };
}

void Answers::add_steps_for_text() {
    steps["shows"] = [this](const std::string &wanted) {
        EXPECT_TRUE(holds(text, wanted)) << text;
    };
    steps["lacks"] = [this](const std::string &unwanted) {
        EXPECT_FALSE(text.empty()) << "nothing was read";
        EXPECT_FALSE(holds(text, unwanted)) << text;
    };
    steps["is"] = [this](const std::string &lines) {
        EXPECT_TRUE(std::regex_match("\n" + text, pattern_of(lines))) << text;
    };
    steps["matches"] = [this](const std::string &expression) {
        EXPECT_TRUE(std::regex_search(text, std::regex(expression))) << text;
    };
    steps["lines"] = [this](const std::string &count) {
        EXPECT_EQ(split(text, '\n').size(), std::stoul(count)) << text;
    };
    steps["number"] = [this](const std::string &wanted) { expect_number(text, wanted); };
    steps["field"] = [this](const std::string &query) {
        look_at(ok("jq -r " + quoted_for_shell(query), text));
    };
}

void Answers::add_steps_for_files() {
    steps["file"] = [this](const std::string &name) { look_at(read(name)); };
    steps["absent"] = [this](const std::string &pattern) {
        EXPECT_EQ(run("ls -d " + pattern).out, "");
    };
    steps["same"] = [this](const std::string &files) { ok("cmp " + files); };
    steps["remember"] = [this](const std::string &files) {
        remembered_sums = ok("md5sum " + files);
    };
    steps["unchanged"] = [this](const std::string &files) {
        EXPECT_EQ(ok("md5sum " + files), remembered_sums);
    };
}
