#include "support/advice.h"

#include <algorithm>
#include <fstream>
#include <set>

namespace fs = std::filesystem;

namespace {

using Words = std::vector<std::string>;

// No honest chain of advice is longer.
const size_t most_steps = 5;

struct Outcome {
    int status;
    std::string said;
    std::string sentence; // of its error; empty without one
    Record record;
};

bool is_an_option(const std::string &word) {
    return word == "-o" || word.rfind("--", 0) == 0;
}

std::string option_name(const std::string &word) {
    return word == "-o" ? "--output" : word.substr(0, word.find('='));
}

std::string joined(const Words &words) {
    std::string line;
    for (const auto &word : words)
        line += " " + quoted_for_shell(word);
    return line;
}

std::string error_line(const std::string &said) {
    const size_t start = said.rfind("sgb: error: ");
    return start == std::string::npos ? "" : said.substr(start, said.find('\n', start) - start);
}

// The code of the refusal, and the options of the remedy.
std::string kind_of(const std::string &code, const Words &remedy) {
    std::string kind = code;
    for (const auto &word : remedy)
        kind += is_an_option(word) ? " " + word : "";
    return kind;
}

// Those of the steps `advised CODE REMEDY` in tests/advice.
std::set<std::string> kinds_with_an_answer() {
    std::set<std::string> kinds;
    for (const auto &entry : fs::recursive_directory_iterator(SOURCE_DIR "/tests/advice")) {
        if (entry.path().extension() != ".answer")
            continue;
        for (const auto &line : split(read_file(entry.path()), '\n')) {
            const Words words = split(line, ' ');
            if (words.size() > 2 && words[0] == "advised")
                kinds.insert(kind_of(words[1], {words.begin() + 2, words.end()}));
        }
    }
    return kinds;
}

// With SGB_ADVICE_LOG set, that file gets a line for each refusal and each remedy.
void keep_in_log(const std::string &line) {
    const char *path = getenv("SGB_ADVICE_LOG");
    const auto *test = testing::UnitTest::GetInstance()->current_test_info();
    if (path != nullptr)
        std::ofstream(path, std::ios::app)
            << line + "\t" + test->test_suite_name() + "." + test->name() + "\n";
}

class Follower {
  public:
    Follower(fs::path original, std::string variables, fs::path place)
        : folder(std::move(original)), environment(std::move(variables)), cwd(std::move(place)) {}

    // Each call gets a fresh copy of the folder, so that none sees another's result.
    Outcome call(const Words &arguments) const {
        const std::string scratch = folder.string() + ".advice", copy = scratch + "/folder";
        const std::string script =
            "mkdir " + scratch + " && cp -a --sparse=always " + folder.string() + " " + copy +
            " && cd " + copy + " && exec <.in >/dev/null 2>../said\n" + environment + "cd " +
            replaced(quoted_for_shell(cwd), folder, copy) + "\nSGB_RECORD=" + scratch +
            "/record timeout 120 \"$BUILD/bin/sgb_recording\"" +
            replaced(joined(arguments), folder, copy);
        Outcome outcome{};
        outcome.status = run_bash(script);
        outcome.said = replaced(read_file(scratch + "/said"), copy, folder);
        outcome.sentence = error_line(outcome.said);
        outcome.record = record_in(replaced(read_file(scratch + "/record"), copy, folder));
        std::error_code ignored;
        fs::remove_all(scratch, ignored);
        return outcome;
    }

    // `met` holds the refusals on the way to this one.
    void follow(const Words &arguments, const Outcome &refusal, std::set<std::string> met) const {
        met.insert(refusal.sentence);
        for (const auto &remedy : refusal.record.remedies) {
            const Words next = with_remedy(arguments, remedy);
            const Outcome outcome = call(next);
            const std::string kind = kind_of(refusal.record.code, remedy);
            SCOPED_TRACE(refusal.sentence + "\nadvised sgb" + joined(next) + "\n" + outcome.said);
            keep_in_log((outcome.record.code.empty() ? "result\t" : "refusal\t") + kind + "\t" +
                        joined(remedy) + "\t" + outcome.record.code);
            if (outcome.record.code.empty()) {
                expect_a_sound_result(kind, outcome);
                continue;
            }
            const bool is_a_circle = met.count(outcome.sentence) > 0 || met.size() == most_steps;
            EXPECT_FALSE(is_a_circle) << "the advice goes in a circle";
            EXPECT_THAT(outcome.record.code, Not(testing::AnyOfArray(misuses)))
                << "the advice is no valid usage";
            if (!is_a_circle)
                follow(next, outcome, met);
        }
    }

  private:
    static void expect_a_sound_result(const std::string &kind, const Outcome &outcome) {
        EXPECT_LE(outcome.status, 1); // 1 when rows were set aside
        static const auto kinds = kinds_with_an_answer();
        EXPECT_EQ(kinds.count(kind), 1U) << "tests/advice has no step 'advised " << kind << "'";
    }

    inline static const Words misuses = {
        "unknown-option",   "option-takes-no-value", "option-repeated",  "option-needs-a-value",
        "options-conflict", "option-does-not-apply", "bad-option-value", "argument-unexpected"};
    fs::path folder;
    std::string environment;
    fs::path cwd;
};

} // namespace

Record record_in(const std::string &text) {
    Record record;
    for (const auto &line : split(text, '\n')) {
        if (record.code.empty())
            record.code = line;
        else
            record.remedies.push_back(split(line.substr(1), '\x1f'));
    }
    return record;
}

Words with_remedy(const Words &arguments, const Words &remedy) {
    Words kept = arguments;
    for (size_t i = 0; i < remedy.size(); i++) {
        const bool has_a_value = i + 1 < remedy.size() && !is_an_option(remedy[i + 1]);
        for (auto word = kept.begin(); is_an_option(remedy[i]) && word < kept.end();) {
            const bool value_follows =
                has_a_value && word->find('=') == std::string::npos && word + 1 < kept.end();
            if (option_name(*word) == option_name(remedy[i]))
                word = kept.erase(word, word + (value_follows ? 2 : 1));
            else
                ++word;
        }
    }
    kept.insert(std::find(kept.begin(), kept.end(), "--"), remedy.begin(), remedy.end());
    return kept;
}

void follow_advice(const fs::path &folder, const std::string &environment, const Call &refused,
                   const std::string &said) {
    // The others start programs or change the user's set-up, and advise no options.
    static const std::set<std::string> converters = {"transform", "explain",  "export",
                                                     "fit",       "identify", "inspect"};
    if (converters.count(refused.arguments.front()) == 0 || error_line(said).empty())
        return;
    const Follower follower(folder, environment, refused.folder);
    const Outcome again = follower.call(refused.arguments);
    // A failure that came from a limit, a variable or a pipe of the test does not come again.
    const bool comes_again = again.sentence == error_line(said);
    keep_in_log(comes_again ? "met\t" + again.record.code : "lost\t" + error_line(said));
    if (comes_again)
        follower.follow(refused.arguments, again, {});
}
