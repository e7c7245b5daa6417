// sgb run, env, db, doctor, list and explain.
#include "support/shell.h"

namespace {

// nswc9z2-1989 on -20 -47, to the seven decimals that do not depend on the height.
const std::string probe = "cs2cs -d 7 EPSG:4276 EPSG:4618 <<< '-20 -47 700'";
const char *const shifted = "-19.9994845\t-46.9993351";
const std::string own_data = "export SGB_CACHE_DIR=$PWD/cache PROJ_DATA=$PWD/data; ";

class Commands : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
        ok("mkdir data && cp \"$PROJ_DB\" data/");
    }
};

TEST_F(Commands, RunNeedsNoSetUpAndLeavesTheSourceAlone) {
    EXPECT_THAT(ok("unset SGB_CACHE_DIR; PROJ_DATA=$PWD/data sgb run " + probe),
                HasSubstr(shifted));
    ok("cmp data/proj.db \"$PROJ_DB\" && ls home/.cache/proj-sgb/native-*/proj.db");
    EXPECT_THAT(ok("unset SGB_CACHE_DIR; HOME=/dev/null TMPDIR=$PWD sgb run " + probe),
                HasSubstr(shifted));
}

TEST_F(Commands, RunRemakesTheCopyWhenItOrItsSourceChanges) {
    const std::string mark = own_data + "sgb run sh -c 'sqlite3 \"${PROJ_DATA%%:*}/proj.db\" "
                                        "\"select count(*) from metadata where value = 42\"'";
    EXPECT_EQ(ok(mark), "0\n");
    const std::string inode = ok("stat -c %i cache/*/proj.db");
    ok(mark);
    EXPECT_EQ(ok("stat -c %i cache/*/proj.db"), inode);
    ok("sqlite3 data/proj.db \"insert into metadata values ('MARK', 42)\"");
    EXPECT_EQ(ok(mark), "1\n");
    EXPECT_THAT(ok(own_data + "truncate -s 100 cache/*/proj.db; sgb run " + probe),
                HasSubstr(shifted));
}

TEST_F(Commands, RunIsSafeWhenStartedManyTimesAtOnce) {
    ok(own_data + "for i in 1 2 3 4 5 6; do sgb run " + probe + " > out$i & done; wait");
    for (int i = 1; i <= 6; i++)
        EXPECT_THAT(read("out" + std::to_string(i)), HasSubstr(shifted));
    EXPECT_EQ(ok("ls cache/*"), "proj-sgb.stamp\nproj.db\n");
}

TEST_F(Commands, RunKeepsTheUsersPreloadAndGrids) {
    EXPECT_THAT(ok("LD_PRELOAD=libm.so.6 sgb run sgb run printenv LD_PRELOAD"),
                testing::MatchesRegex("libm.so.6:[^:]*libproj_sgb.so\n"));
    const std::string grid = "cct -d 2 +proj=vgridshift +grids=mine.gtx <<< '-47 -20 0 0'";
    ok("cp \"$(dirname \"$PROJ_DB\")/egm96_15.gtx\" data/mine.gtx");
    EXPECT_EQ(ok(own_data + "sgb run " + grid), ok(own_data + grid));
    ok("sgb run cct +proj=vgridshift +grids=egm96_15.gtx <<< '-47 -20 0 0'");
}

TEST_F(Commands, RunIsNotHiddenByADatabaseInTheUsersProjFolder) {
    EXPECT_THAT(ok("mkdir -p home/.local/share && mv data home/.local/share/proj && "
                   "SGB_CACHE_DIR=$PWD/cache sgb run " +
                   probe),
                HasSubstr(shifted));
}

TEST_F(Commands, RunPassesTheExitStatusAndNamesFailures) {
    EXPECT_EQ(run("sgb run sh -c 'exit 7'").status, 7);
    refused("sgb run no-such-program", 1, "no-such-program");
    refused("sgb run", 2, "Usage");
    for (const std::string way : {"sgb run ", "sgb run --portable "})
        refused("PROJ_DATA=$PWD " + way + "sh -c 'exit 7'", 7, "cannot find proj.db");
}

TEST_F(Commands, RunWorksFromAFolderWithSpacesAndWithoutItsModule) {
    ok("mkdir 'a b' && cp -r \"$BUILD\"/bin \"$BUILD\"/lib* 'a b'");
    EXPECT_THAT(ok("'a b/bin/sgb' run cs2cs -l"), HasSubstr("molodensky_sgb"));
    const Result result = run("rm -r 'a b'/lib*; 'a b/bin/sgb' run " + probe);
    EXPECT_THAT(result.out, HasSubstr(shifted));
    EXPECT_THAT(result.err, HasSubstr("portable"));
    EXPECT_THAT(run("'a b/bin/sgb' doctor").out, HasSubstr("FAIL  native"));
}

// The cache has a space too, so the link to the module goes to the temporary folder.
TEST_F(Commands, AChildMayResetTheLibraryPathUnderAPrefixWithASpace) {
    ok("mkdir 'a b' && cp -r \"$BUILD\"/bin \"$BUILD\"/lib* 'a b'");
    for (const std::string cache : {"cache", "my cache"})
        EXPECT_THAT(ok("TMPDIR=$PWD SGB_CACHE_DIR=\"$PWD/" + cache +
                       "\" 'a b/bin/sgb' run env LD_LIBRARY_PATH= " + probe),
                    HasSubstr(shifted));
}

TEST_F(Commands, ProjDataMayBeQuotedAsProjAllows) {
    EXPECT_THAT(ok("export SGB_CACHE_DIR=$PWD/cache PROJ_DATA=\\\"$PWD/data\\\"; sgb run " + probe),
                HasSubstr(shifted));
    EXPECT_THAT(ok("head -1 cache/*/*.stamp"), HasSubstr(folder / "data/proj.db"));
}

// The other connection has a change in the log while the patch goes in, and writes again after it.
TEST_F(Commands, ADatabaseThatIsOpenInWalModeStaysWhole) {
    write("session", "pragma journal_mode = wal;\n"
                     "insert into metadata values ('BEFORE', 1);\n"
                     ".system sgb db install --db data/proj.db\n"
                     "insert into metadata values ('AFTER', 1);\n");
    ok("sqlite3 -bail data/proj.db < session");
    EXPECT_EQ(ok("sqlite3 data/proj.db \"pragma integrity_check; select key from metadata "
                 "where key in ('BEFORE', 'AFTER', 'SGB.FLAVOUR') order by 1\""),
              "ok\nAFTER\nBEFORE\nSGB.FLAVOUR\n");
}

TEST_F(Commands, TheCopyOfAWalDatabaseHoldsItsLogAndNeedsNone) {
    write("look", own_data +
                      "sgb run sh -c 'sqlite3 \"${PROJ_DATA%%:*}/proj.db\" "
                      "\"pragma journal_mode; select count(*) from metadata where value = 42\"'");
    write("session",
          "pragma journal_mode = wal;\nselect 1 from metadata limit 0;\n.system bash look > first\n"
          "insert into metadata values ('MARK', 42);\n.system bash look > second\n");
    ok("sqlite3 -bail data/proj.db < session");
    EXPECT_EQ(read("first") + read("second"), "delete\n0\ndelete\n1\n");
}

TEST_F(Commands, AnInterruptLeavesNothingInTheCache) {
    ok(own_data + "for ms in $(seq 5 10 155); do rm -rf cache; mkdir cache; "
                  "timeout -s INT $(printf 0.%03d $ms) sgb db install || true; "
                  "find cache -type f ! -name proj.db ! -name proj-sgb.stamp >> left; done; true");
    EXPECT_EQ(read("left"), "");
    ok(own_data +
       "sgb db install && cd cache/* && touch proj.db.1-0.tmp && rm proj.db && sgb db install");
    EXPECT_EQ(ok("ls cache/*"), "proj-sgb.stamp\nproj.db\n");
}

TEST_F(Commands, EnvGivesThePortableDefinitions) {
    EXPECT_THAT(
        ok("export SGB_CACHE_DIR=\"$PWD/it's here\"; eval \"$(sgb env)\"; eval \"$(sgb env)\"; "
           "test -z \"$LD_PRELOAD\" && " +
           probe),
        HasSubstr(shifted));
}

TEST_F(Commands, PlainSqliteAppliesAndRemovesThePrintedPatch) {
    ok("sqlite3 data/proj.db .dump > before");
    ok("sgb db sql --native | sqlite3 -bail data/proj.db; sgb db sql | sqlite3 -bail data/proj.db");
    EXPECT_THAT(ok("PROJ_DATA=data " + probe), HasSubstr(shifted));
    EXPECT_EQ(ok("sqlite3 data/proj.db 'pragma foreign_key_check'"),
              ok("sqlite3 \"$PROJ_DB\" 'pragma foreign_key_check'"));
    ok("sgb db sql --remove | sqlite3 -bail data/proj.db && sqlite3 data/proj.db .dump | cmp - "
       "before");
}

TEST_F(Commands, InstallInPlaceIsIdempotentAndRemoveRestoresTheContent) {
    ok("chmod 640 data/proj.db && sqlite3 data/proj.db .dump > before");
    ok("sgb db install --db data/proj.db && sqlite3 data/proj.db .dump > once");
    ok(own_data + "sgb db install --system && sqlite3 data/proj.db .dump | cmp - once");
    EXPECT_THAT(ok("PROJ_DATA=data " + probe), HasSubstr(shifted));
    ok("sgb db remove data/proj.db && sqlite3 data/proj.db .dump | cmp - before");
    EXPECT_EQ(ok("ls data; stat -c %a data/proj.db"), "proj.db\n640\n");
}

TEST_F(Commands, AFailedInstallChangesNothing) {
    ok("sqlite3 data/proj.db 'drop table supersession' && cp data/proj.db before");
    refused("sgb db install data/proj.db", 1, "supersession");
    EXPECT_EQ(ok("cmp data/proj.db before && ls data"), "proj.db\n");
    refused("echo text > other && sgb db install other", 1, "not a usable proj.db");
}

TEST_F(Commands, InstallByDefaultMakesAPrivateCopy) {
    EXPECT_THAT(ok(own_data + "sgb db install"), HasSubstr("/cache/portable-"));
    EXPECT_EQ(ok(own_data + "cmp data/proj.db \"$PROJ_DB\" && sgb db remove && ls cache"), "");
}

TEST_F(Commands, DoctorPassesAndSaysHowToMend) {
    EXPECT_THAT(ok("sgb doctor"),
                testing::AllOf(HasSubstr("ok    native"), HasSubstr("ok    guard")));
    const Result no_cs2cs = run("PATH=$BUILD/bin sgb doctor");
    EXPECT_EQ(no_cs2cs.status, 1);
    EXPECT_THAT(no_cs2cs.out, HasSubstr("proj-bin"));
    const Result damaged = run("echo > data/proj.db; " + own_data + "sgb doctor");
    EXPECT_EQ(damaged.status, 1);
    EXPECT_THAT(damaged.out, HasSubstr("reinstall"));
}

// Each script stands before the real cs2cs, and makes it act as a later PROJ might.
TEST_F(Commands, DoctorNoticesAnotherChoiceAndALostGuard) {
    auto doctor_with = [&](const std::string &script) {
        write("cs2cs", "#!/bin/bash\n" + script + "\nexec \"$PROJ_PROGRAMS/cs2cs\" \"$@\"\n");
        const Result result = run("chmod +x cs2cs; PATH=$PWD:$PATH sgb doctor");
        EXPECT_EQ(result.status, 1);
        return result.out;
    };
    EXPECT_THAT(doctor_with("[[ $3 = SGB:1020 ]] && set -- \"${@/EPSG:4326/EPSG:8888}\""),
                HasSubstr("from SGB:1020 to EPSG:4326, cs2cs gave another answer"));
    EXPECT_THAT(doctor_with("export SGB_ALLOW_BALLPARK=yes"), HasSubstr("FAIL  guard"));
}

TEST_F(Commands, EveryListedNameIsExplained) {
    ok("for name in $(sgb list | awk '/^[a-z]/ {print $1}'); do sgb explain $name | grep -iq "
       "accuracy || exit 1; done");
    EXPECT_THAT(ok("sgb explain 'Córrego Alegre'"), HasSubstr("EPSG:4225"));
    EXPECT_THAT(ok("sgb explain nswc9z2-1983"), HasSubstr("replaced"));
    EXPECT_THAT(ok("sgb explain APL-4.5"), HasSubstr("no published parameters"));
    refused("sgb explain nothing", 2, "sgb list");
}

TEST_F(Commands, EveryCommandHasHelpAndRefusesUnknownOptions) {
    const auto names = split(ok("sgb --help | awk '/^  [a-z]/ {print $1}'"), '\n');
    EXPECT_GE(names.size(), 6U);
    for (const auto &name : names) {
        EXPECT_THAT(ok("sgb " + name + " --help"), HasSubstr("Usage: sgb " + name));
        refused("sgb " + name + " --nonsense", 2, "--nonsense");
    }
    refused("sgb list > /dev/full", 1, "No space");
}

} // namespace
