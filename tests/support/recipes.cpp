#include "support/recipes.h"

#include <sstream>

namespace {

std::string squeezed(const std::string &text) {
    std::istringstream words(text);
    std::string joined;
    for (std::string word; words >> word;)
        joined += word + " ";
    return joined;
}

} // namespace

void Recipes::follow(const std::string &page, const std::string &heading,
                     const std::string &before) const {
    std::string script;
    std::vector<std::string> expected;
    bool in_section = heading.empty(), in_block = false;
    for (const auto &line : split(read_file(SOURCE_DIR "/" + page), '\n')) {
        if (!heading.empty() && line.rfind("## ", 0) == 0)
            in_section = line == "## " + heading;
        else if (line.rfind("```", 0) == 0)
            in_block = in_section && line == "```console";
        else if (in_block && (line.rfind("$ ", 0) == 0 || line.rfind("> ", 0) == 0))
            script += line.substr(2) + "\n";
        else if (in_block)
            expected.push_back(squeezed(line));
    }
    ASSERT_FALSE(expected.empty()) << page << " shows no output under '" << heading << "'";
    const std::string output =
        squeezed(ok("exec 2>&1; ln -s \"$SOURCE/data\" data\n" + before + "\n" + script));
    for (const auto &line : expected)
        EXPECT_THAT(output, HasSubstr(line)) << page;
}
