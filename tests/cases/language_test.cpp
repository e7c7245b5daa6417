// The choice of language, and what never depends on it.
#include "support/shell.h"

#include <regex>

namespace {

class Language : public Shell {
  protected:
    // The label of the error that an unknown command gets.
    std::string label(const std::string &command) const {
        const std::string said = run("unset LC_ALL LANG LC_MESSAGES; " + command + " nothing").err;
        return said.substr(0, said.find(':', strlen("sgb:")));
    }

    // Apart from options, quoted text and names such as sad69-to-sirgas.
    static void expect_no_english(const std::string &text, const std::string &command) {
        static const std::regex not_prose(R"('[^'\n]*'|`[^`\n]*`|\S*[-/|=]\S*)"),
            english(R"(\b(the|is|give|with|has|not|of|and|from|which|that|cannot|line|column)\b)");
        const std::string prose = std::regex_replace(text, not_prose, "");
        std::smatch found;
        EXPECT_FALSE(std::regex_search(prose, found, english))
            << command << ": '" << found.str() << "' in\n"
            << text;
    }
};

TEST_F(Language, TheOptionOutranksTheVariablesAndTheyComeInGettextsOrder) {
    const std::string portuguese = "sgb: erro", english = "sgb: error";
    EXPECT_EQ(label("sgb"), english);
    EXPECT_EQ(label("sgb --lang pt"), portuguese);
    EXPECT_EQ(label("sgb --lang=pt_BR"), portuguese);
    EXPECT_EQ(label("sgb list --lang pt"), portuguese);
    EXPECT_EQ(label("LANG=pt_BR.UTF-8 sgb"), portuguese);
    EXPECT_EQ(label("LANG=pt_PT sgb"), portuguese);
    EXPECT_EQ(label("LANG=pt_BR.UTF-8 sgb --lang en"), english);
    EXPECT_EQ(label("LANG=pt_BR LC_MESSAGES=C sgb"), english);
    EXPECT_EQ(label("LC_MESSAGES=en_US env LC_ALL=pt_BR sgb"), portuguese);
    EXPECT_EQ(label("LANGUAGE=es:pt_BR:en LC_ALL=C sgb"), portuguese);
    EXPECT_EQ(label("LANGUAGE=en:pt LANG=pt_BR sgb"), english);
    EXPECT_EQ(label("LANGUAGE=es LANG=pt_BR sgb"), portuguese);
    EXPECT_EQ(label("LANG=ptx sgb"), english);
    refused("sgb --lang fr list", 2, "--lang takes pt|en, not 'fr'");
    refused("sgb list --lang fr", 2, "--lang takes pt|en, not 'fr'");
    refused("sgb --lang", 2, "--lang takes pt|en");
}

TEST_F(Language, EveryCommandsHelpIsPortugueseAndFitsTheScreen) {
    const auto commands = split(ok("sgb --help | awk '/^  [a-z]/ { print $1 }'"), '\n');
    ASSERT_GE(commands.size(), 12U);
    expect_no_english(ok("sgb --lang pt --help"), "--help");
    for (const auto &command : commands) {
        const std::string help = ok("sgb --lang pt " + command + " --help");
        EXPECT_THAT(help, testing::StartsWith("Uso: sgb " + command));
        expect_no_english(help, command);
        EXPECT_LE(std::stoi(ok("wc -L", help)), 110) << command;
    }
}

TEST_F(Language, TheCatalogueIsListedAndExplainedInPortuguese) {
    const std::string every_page =
        "sgb list; for name in $(sgb list | awk '/^[a-z]/ { print $1 }' | grep -vxE 'nome|id'); do "
        "sgb explain $name; done";
    expect_no_english(ok("export LANG=pt_BR; unset LC_ALL; " + every_page), "list and explain");
}

TEST_F(Language, EveryTableGetsPortugueseWordsAndTheSameResultAndReport) {
    const std::string convert = R"(
        for table in "$SOURCE"/tests/tables/*.{csv,txt}; do
            sgb --lang $tongue transform --from sad69 --to sirgas2000 "$table" --sigma --keep-original \
                --rejects rejects.txt --report report.json 2>>said-$tongue || true
            cat report.json rejects.txt 2>/dev/null || true
            rm -f rejects.txt
        done)";
    const std::string in_english = ok("tongue=en;" + convert);
    EXPECT_THAT(in_english, HasSubstr("\"severity\": \"error\""));
    EXPECT_TRUE(ok("tongue=pt;" + convert) == in_english);
    for (const auto &line : split(ok("sort -u said-pt | sed 's/([^()]*)//g'"), '\n'))
        expect_no_english(line, "transform");
}

TEST_F(Language, LayersWorkbooksFitsAndExportsAreWrittenTheSameInBoth) {
    ok(R"(for tongue in en pt; do
        mkdir $tongue; cd $tongue; cp "$SOURCE"/data/examples/* .; export SGB_LANG=$tongue
        sgb transform lotes.shp --to sirgas2000/utm22s -o lotes.gml --report layer.json
        sgb transform pocos.xlsx --from by-row --to sirgas2000 -o out.xlsx --report book.json
        sgb inspect . --json > ../inspect-$tongue.json
        sgb fit --from nwl9d --to sad69 pairs-1978.csv --model helmert7 --json > fit.json
        sgb identify --from nwl9d --to sad69 pairs-1978.csv --json > identify.json || true
        sgb export --from nwl9d --to sirgas2000 --format proj > route.txt
        sgb db sql > patch.sql
        cd ..
    done; diff -r en pt; cmp inspect-en.json inspect-pt.json; test -s pt/identify.json)");
    // Nor does a workbook depend on the clock.
    const std::string times = " | grep -oE '[0-9-]{10} [0-9:]{8}' | sort -u";
    EXPECT_EQ(ok("\"$PYTHON\" -m zipfile -l pt/out.xlsx" + times),
              ok("\"$PYTHON\" -m zipfile -l pt/pocos.xlsx" + times));
}

TEST_F(Language, TheModuleRefusesInTheLanguageOfTheCommandThatStartedIt) {
    const Result result = run("echo 0 0 | sgb --lang pt run cct +proj=molodensky_sgb +set=nothing");
    EXPECT_NE(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("desconhecido"));
}

} // namespace
