// A program keeps its own PROJ data under sgb run and sgb env, wherever that data is.
#include "support/shell.h"

namespace {

// nswc9z2-1989 on -20 -47, to the seven decimals that do not depend on the height.
const std::string probe = "cs2cs -d 7 EPSG:4276 EPSG:4618 <<< '-20 -47 700'";
const char *const shifted = "-19.9994845\t-46.9993351";

class NoHarm : public Shell {
  protected:
    // The folder "data" has a proj.db that is told from the system's by a name of its own.
    void SetUp() override {
        Shell::SetUp();
        ok("mkdir data && cp \"$PROJ_DB\" data/ && sqlite3 data/proj.db \"update ellipsoid set "
           "name = 'Mine' where code = 7019\"");
    }

    const std::string own_cache = "export SGB_CACHE_DIR=$PWD/cache; ";
    const std::string whose = "projinfo -k ellipsoid EPSG:7019";
};

TEST_F(NoHarm, ProjDataIsOneFolderWithEveryFileOfTheOriginal) {
    const std::string list = own_cache + "export PROJ_DATA=$PWD/data; sgb run --portable sh -c "
                                         "'cd \"$PROJ_DATA\" && cat *.txt'";
    EXPECT_EQ(ok("echo first > data/a.txt; " + list), "first\n");
    EXPECT_EQ(ok("echo second > data/b.txt; " + list), "first\nsecond\n");
    EXPECT_EQ(ok(own_cache + "PROJ_DATA=$PWD/data sgb db remove; ls cache data"),
              "cache:\n\ndata:\na.txt\nb.txt\nproj.db\n");
}

TEST_F(NoHarm, TheCopyTakesItsOriginalsPlaceInAList) {
    EXPECT_THAT(ok(own_cache + "mkdir before after; export PROJ_DATA=before:data:after; "
                               "sgb run --portable sgb run --portable printenv PROJ_DATA"),
                testing::MatchesRegex("before:[^:]*/cache/portable-[0-9a-f]*:after\n"));
}

TEST_F(NoHarm, TheModuleNeedsNoProjDataAndTakesBackThatOfEnv) {
    const std::string show = "sgb run sh -c 'echo \"${PROJ_DATA-unset}\"'";
    EXPECT_EQ(ok(own_cache + show), "unset\n");
    EXPECT_EQ(ok(own_cache + "eval \"$(sgb env)\"; " + show), "unset\n");
}

TEST_F(NoHarm, ADatabaseOfAProjBeforeNinePointOneIsNamedByItsOldVariableToo) {
    const std::string show =
        own_cache + "PROJ_DATA=data sgb run --portable sh -c 'echo ${PROJ_LIB-unset}'";
    EXPECT_EQ(ok(show), "unset\n");
    ok("sqlite3 data/proj.db \"update metadata set value = '9.0.1' where key = 'PROJ.VERSION'\"");
    EXPECT_THAT(ok(show), HasSubstr("/cache/portable-"));
}

TEST_F(NoHarm, AProgramBuiltWithAddressSanitizerStarts) {
    write("main.c", "int main(void) { return 0; }");
    ok("cc -fsanitize=address main.c -o sanitized");
    ok("ASAN_OPTIONS=detect_leaks=0 sgb run ./sanitized");
}

TEST_F(NoHarm, ADatabaseThatAScriptChoosesLaterGetsACopyOfItsOwn) {
    write("script", "export PROJ_DATA=data; " + whose + "; " + probe);
    const Result result = run(own_cache + "sgb run bash script");
    EXPECT_THAT(result.out, testing::AllOf(HasSubstr("\"Mine\""), HasSubstr(shifted)));
    EXPECT_EQ(result.err, "");
}

TEST_F(NoHarm, OtherReadersOfProjDbGetTheFileItself) {
    EXPECT_EQ(ok(own_cache + "sgb run sqlite3 -readonly data/proj.db \"select count(*) from "
                             "metadata where key glob 'SGB*'\""),
              "0\n");
}

TEST_F(NoHarm, AnAuxiliaryDatabaseServesBesideTheChains) {
    ok("projinfo --dump-db-structure --output-id MINE:1 '+proj=merc +ellps=GRS80 +type=crs' -o SQL "
       "-q | sqlite3 aux.db");
    for (const std::string way : {"sgb run ", "sgb run --portable "})
        EXPECT_THAT(
            ok("export PROJ_AUX_DB=$PWD/aux.db; " + way + "projinfo MINE:1; " + way + probe),
            testing::AllOf(HasSubstr("+proj=merc"), HasSubstr(shifted)));
}

TEST_F(NoHarm, ADatabaseInTheUsersFolderStaysFirstInThePortableFlavour) {
    const std::string way = "sgb run --portable ";
    EXPECT_THAT(ok(own_cache + "mkdir -p home/.local/share && mv data home/.local/share/proj; " +
                   way + whose + "; " + way + probe),
                testing::AllOf(HasSubstr("\"Mine\""), HasSubstr(shifted)));
    EXPECT_THAT(ok(own_cache + way + "printenv PROJ_DATA"), Not(HasSubstr(":")));
}

TEST_F(NoHarm, ADatabaseThatCannotBePatchedIsLeftAloneWithOneLine) {
    ok("sqlite3 data/proj.db \"create trigger no before insert on scope begin select raise(abort, "
       "'sealed'); end\"");
    const std::string way = own_cache + "sgb run env PROJ_DATA=data ";
    const Result result = run(way + whose);
    EXPECT_THAT(result.out, HasSubstr("\"Mine\""));
    EXPECT_THAT(split(result.err, '\n'),
                testing::ElementsAre(testing::AllOf(HasSubstr("own data"), HasSubstr("sealed"))));
    EXPECT_EQ(run(way + probe).out, "") << "the guard still acts";
}

// As when an upgrade brings a proj.db that the patch does not fit.
TEST_F(NoHarm, ARunningShellAndSavedExportsOutliveAFailedPatch) {
    ok(own_cache + "PROJ_DATA=$PWD/data sgb env > exports; grep ^export exports > running");
    ok("sqlite3 data/proj.db \"update ellipsoid set name = 'Newer' where code = 7019; create "
       "trigger no before insert on scope begin select raise(abort, 'sealed'); end\"");
    EXPECT_EQ(ok(". ./exports; echo $PROJ_DATA"), (folder / "data").string() + "\n");
    EXPECT_THAT(ok(". ./running; " + whose), HasSubstr("\"Newer\""));
    ok("sqlite3 data/proj.db 'drop trigger no'; cp data/proj.db before");
    EXPECT_THAT(ok(". ./exports; cmp data/proj.db before; " + probe), HasSubstr(shifted));
}

// Releases 0.1.0 and 0.2.0 printed these two lines.
TEST_F(NoHarm, ExportsSavedByAnEarlierReleaseKeepWorking) {
    const std::string copy =
        split(ok(own_cache + "dirname \"$(PROJ_DATA=data sgb db install)\"; rm -r cache"), '\n')
            .at(0);
    write("exports", "export PROJ_DATA='" + copy + ":" + (folder / "data").string() + "'\n" +
                         "SGB_CACHE_DIR=$PWD/cache sgb env --refresh '" + copy +
                         "' || export PROJ_DATA=\"${PROJ_DATA#*:}\"\n");
    for (int reading = 0; reading < 2; reading++)
        EXPECT_THAT(ok(". ./exports; " + probe), HasSubstr(shifted));
    EXPECT_EQ(ok(own_cache + ". ./exports; sgb run --portable printenv PROJ_DATA"), copy + "\n");
}

// cs2cs with libproj's bytes after its own looks like a program that was linked statically.
TEST_F(NoHarm, AProgramWithProjBuiltInGetsThePortableFlavourAndIsTold) {
    ok("mkdir -p own/bin own/share && mv data own/share/proj && ln -s \"$(dirname '" PROJ_LIBRARY
       "')\" own/lib && cat \"$(command -v cs2cs)\" '" PROJ_LIBRARY
       "' > own/bin/cs2cs && chmod +x own/bin/cs2cs");
    const Result result = run(own_cache + "sgb run own/bin/" + probe + "; head -1 cache/*/*.stamp");
    EXPECT_THAT(result.out,
                testing::AllOf(HasSubstr(shifted), HasSubstr("own/share/proj/proj.db")));
    EXPECT_THAT(split(result.err, '\n'),
                testing::ElementsAre(testing::AllOf(HasSubstr("built in"), HasSubstr("no guard"))));
}

TEST_F(NoHarm, ALibprojThatTheUserPreloadsRunsTheChainsAndIsToldOfNoGuard) {
    const Result result =
        run("sgb run env LD_PRELOAD=\"" PROJ_LIBRARY ":$(sgb run printenv LD_PRELOAD)\" " + probe);
    EXPECT_THAT(result.out, HasSubstr(shifted));
    EXPECT_THAT(split(result.err, '\n'), testing::ElementsAre(HasSubstr("no guard")));
}

} // namespace
