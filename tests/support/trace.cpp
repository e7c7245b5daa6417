#include "support/trace.h"

#include "support/shell.h"

namespace {

// It stands on each side of the working folder, at the start of each traced command.
const char mark = '\x01';

// Splits a traced command, as far as the end of its line. Bash quotes with '...' and backslashes.
std::vector<std::string> words_at(const std::string &trace, size_t at) {
    std::vector<std::string> words(1);
    for (bool is_quoted = false; at < trace.size() && (is_quoted || trace[at] != '\n'); at++) {
        const char letter = trace[at];
        if (letter == '\'')
            is_quoted = !is_quoted;
        else if (is_quoted || (letter != ' ' && letter != '\\'))
            words.back() += letter;
        else if (letter == ' ')
            words.emplace_back();
        else
            words.back() += trace[++at];
    }
    return words;
}

} // namespace

std::string tracing_to(const std::filesystem::path &file) {
    return "exec {trace}>" + quoted_for_shell(file) + "; BASH_XTRACEFD=$trace PS4='+" + mark +
           "$PWD" + mark + "'; set -x\n";
}

std::optional<Call> last_call_of_sgb(const std::string &trace) {
    const std::string start = mark + std::string("sgb ");
    const size_t at = trace.rfind(start);
    if (at == std::string::npos)
        return std::nullopt;
    const size_t folder = trace.rfind(mark, at - 1) + 1;
    return Call{trace.substr(folder, at - folder), words_at(trace, at + start.size())};
}
