// The module, sgb doctor and the files made from the help, for a user who reads Portuguese.
#include "support/shell.h"

namespace {

class PortugueseUser : public Shell {
  protected:
    const std::string portuguese = "unset SGB_LANG LC_ALL; export LANGUAGE=pt_BR; ";
    const std::string english = "export SGB_LANG=en; ";
};

TEST_F(PortugueseUser, ReadsWhyTheModuleRefuses) {
    const Result ballpark =
        run(portuguese + "sgb run cs2cs +proj=longlat +ellps=aust_SA +to EPSG:4674", "-47 -20\n");
    EXPECT_NE(ballpark.status, 0);
    EXPECT_THAT(ballpark.err, testing::AllOf(HasSubstr("proj-sgb: não há transformação"),
                                             HasSubstr("--allow-ballpark")));
    const Result comma =
        run(portuguese + "sgb run cct +proj=molodensky_sgb +ellps=intl +da=1,5", "-47 -20 0\n");
    EXPECT_NE(comma.status, 0);
    EXPECT_THAT(comma.err, HasSubstr("+da=1,5 não é um número"));
}

TEST_F(PortugueseUser, GetsTheSameVerdictsFromDoctor) {
    const std::string report = ok(portuguese + "sgb doctor | tee report");
    EXPECT_THAT(report, testing::AllOf(HasSubstr("ok    módulo: "), HasSubstr("ok    proteção: ")));
    EXPECT_EQ(ok("cut -c1-6 report"), ok(english + "sgb doctor | cut -c1-6"));
}

TEST_F(PortugueseUser, GetsTheSameExportsSqlAndManPage) {
    for (const std::string command : {"sgb env cs2cs", "sgb db sql", "sgb db sql --postgis",
                                      "bash \"$SOURCE/packaging/manual.sh\" sgb"})
        EXPECT_EQ(ok(portuguese + command + " | cksum"), ok(english + command + " | cksum"))
            << command;
}

TEST_F(PortugueseUser, CompletesTheLanguageAndTheCommandAfterIt) {
    EXPECT_EQ(ok(portuguese +
                 ". \"$SOURCE/packaging/completion.sh\"; "
                 "try() { COMP_WORDS=(sgb \"$@\"); COMP_CWORD=$#; _sgb; echo ${COMPREPLY[@]}; }; "
                 "try --lang p; try --lang pt do; try --lang = pt run --po"),
              "pt\ndoctor\n--portable\n");
}

TEST_F(PortugueseUser, ChoosesThePythonPackagesLanguageAsTheCommands) {
    const auto language_with = [&](const std::string &variables) {
        return ok("env -u SGB_LANG -u LANGUAGE -u LC_ALL -u LC_MESSAGES " + variables +
                  " PYTHONPATH=\"$SOURCE/python/sgb\" python3 -Bc "
                  "'import language; print(language.say(\"en\", \"pt\"), end=\"\")'");
    };
    EXPECT_EQ(language_with("SGB_LANG=pt LANGUAGE=en"), "pt");
    EXPECT_EQ(language_with("SGB_LANG=en LANGUAGE=pt_BR LANG=pt_BR.UTF-8"), "en");
    EXPECT_EQ(language_with("SGB_LANG=es LANGUAGE=fr:pt_BR:en LANG=C"), "pt");
    EXPECT_EQ(language_with("LC_MESSAGES=pt_BR.UTF-8 LANG=en_GB.UTF-8"), "pt");
}

} // namespace
