// The Python package: its wheel, `python -m sgb db`, and sgb.enable() with the real libraries.
#include "support/oracle.h"
#include "support/python.h"
#include "support/recipes.h"

#include <map>
#include <sstream>

using namespace oracle;

namespace {

const std::string from_source = "export PYTHONPATH=$SOURCE/python PYTHONDONTWRITEBYTECODE=1\n";
const std::string db = from_source + "/usr/bin/python3 -m sgb db ";
const std::string scene = test_program("clients/python_package_scenes.py");

// The start of a command that copies a module of tests/clients/simulated.
std::string simulating(const std::string &module) {
    return "cp" + test_program("clients/simulated/" + module);
}

// The point that the scenes move, and its place in WGS 84 if it was in the named frame.
constexpr Point start = {-27.1, -52.6, 0};
Points in_wgs84(const std::string &name) {
    return flattened({transform(frame(name), frame("wgs84"), start)});
}

// What a scene prints, by moment and library.
using Answers = std::map<std::string, std::map<std::string, Point>>;
Answers answers_in(const std::string &output) {
    Answers answers;
    std::istringstream words(output);
    std::string moment, library;
    for (Point point{}; words >> moment >> library >> point[0] >> point[1];)
        answers[moment][library] = point;
    return answers;
}

class PythonPackage : public Recipes {
  protected:
    void SetUp() override {
        Recipes::SetUp();
        NEEDS(has(importing("sqlite3")), "Debian's Python");
    }
};

TEST_F(PythonPackage, HoldsTheSqlThatTheCommandPrints) {
    EXPECT_TRUE(ok("sgb db sql") == read_file(SOURCE_DIR "/python/sgb/generated/install.sql"))
        << "run python/generate.sh";
    EXPECT_EQ(ok("sgb db sql --remove"), read_file(SOURCE_DIR "/python/sgb/generated/remove.sql"))
        << "run python/generate.sh";
}

TEST_F(PythonPackage, InstallsFromItsWheelAndFromGit) {
    NEEDS(has("git --version && " + importing("pip hatchling")), "git, pip and hatchling");
    ok("mkdir -p repo/src repo/build/lib && cd repo && touch build/lib/libsgb.so\n"
       "cp -r \"$SOURCE\"/{pyproject.toml,.gitignore,LICENSE,python,scripts,docs} .\n"
       "cp \"$SOURCE/src/sgb.h\" src\n"
       "git init -q && git add . && git -c user.name=t -c user.email=t@localhost commit -qm t");
    const std::string wheel = split(ok("repo/scripts/wheel.sh"), '\n').at(0);
    const std::string version = split(ok("sgb --version | awk '{ print $2 }'"), '\n').at(0);
    EXPECT_EQ(wheel, folder / "repo/build-wheel" / ("proj_sgb-" + version + "-py3-none-any.whl"));

    const std::string pip = "/usr/bin/python3 -m pip install -q --no-index --no-build-isolation ";
    ok(pip + "--target by-wheel " + wheel + "\n" + pip + "--target by-git git+file://$PWD/repo");
    for (const std::string target : {"by-wheel", "by-git"}) {
        EXPECT_EQ(ok("ls " + target), "proj_sgb-" + version + ".dist-info\nsgb\n");
        EXPECT_THAT(ok("ls " + target + "/sgb"), HasSubstr("py.typed"));
        ok("cp \"$PROJ_DB\" . && PYTHONPATH=" + target +
           " /usr/bin/python3 -m sgb db install --db proj.db");
        EXPECT_LT(miss(through("PROJ_DATA=$PWD cs2cs -d 10 EPSG:4276 EPSG:4326", {start}),
                       in_wgs84("nswc9z2")),
                  1e-4);
    }
}

class PythonPackageDb : public PythonPackage {
  protected:
    void SetUp() override {
        PythonPackage::SetUp();
        ok("mkdir data && cp \"$PROJ_DB\" data/proj.db && chmod 640 data/proj.db");
    }

    std::string content() const {
        return ok("sqlite3 data/proj.db .dump | sha256sum");
    }

    // The command must fail with status 1, and leave every file as it was.
    void expect_refusal(const std::string &command, const std::string &cause) const {
        const std::string listing = "ls -l data && sha256sum data/*", before = ok(listing);
        refused(command, 1, cause);
        EXPECT_EQ(ok(listing), before) << command;
    }

    const std::string install = db + "install --db data/proj.db";
    const std::string remove = db + "remove --db=data/proj.db";
};

TEST_F(PythonPackageDb, InstallsAndRemovesAsTheCommandDoes) {
    const std::string stock = content();
    ok("sgb db install --db data/proj.db");
    const std::string patched = content();
    ASSERT_NE(patched, stock);
    ok("sgb db install --native --db data/proj.db\n" + remove);
    EXPECT_EQ(content(), stock);
    ok(install + "\n" + install);
    EXPECT_EQ(content(), patched);
    EXPECT_EQ(ok("stat -c '%n %a' data/*"), "data/proj.db 640\n");
    ok("sgb db remove --db data/proj.db");
    EXPECT_EQ(content(), stock);
    EXPECT_THAT(run(remove).err, HasSubstr("has no patch to remove"));
}

TEST_F(PythonPackageDb, FollowsASymbolicLinkAndSparesAHardOne) {
    const std::string name = "'São #1 100%?.db'";
    ok("ln data/proj.db hard.db && mv data/proj.db " + name + " && ln -s " + name + " link.db\n" +
       db + "install --db link.db");
    EXPECT_EQ(ok("sqlite3 " + name + " \"SELECT value FROM metadata WHERE key = 'SGB.FLAVOUR'\""),
              "portable\n");
    EXPECT_TRUE(has("test -L link.db && cmp hard.db \"$PROJ_DB\""));
}

TEST_F(PythonPackageDb, RefusesAndChangesNothing) {
    ok("echo text > data/text.db && sqlite3 data/other.db 'CREATE TABLE t (x)'");
    expect_refusal(db + "install --db data/none.db", "does not exist");
    expect_refusal(db + "install --db data", "is not a file");
    expect_refusal(db + "install --db data/text.db", "is not a usable proj.db");
    expect_refusal(db + "remove --db data/other.db", "is not a usable proj.db");

    ok("chmod 444 data/proj.db");
    expect_refusal(install, "is read-only");
    ok("chmod 644 data/proj.db");

    write("install.sh", install + " || echo $? > status");
    EXPECT_THAT(run("sqlite3 data/proj.db 'BEGIN IMMEDIATE' '.system bash install.sh'").err,
                HasSubstr("is locked by another program"));
    EXPECT_EQ(read("status"), "1\n");
    EXPECT_TRUE(has("cmp data/proj.db \"$PROJ_DB\""));

    // The patch fails on this database after it has added many rows.
    ok("sqlite3 data/proj.db \"CREATE TRIGGER stop BEFORE INSERT ON supersession "
       "BEGIN SELECT RAISE(ABORT, 'planted'); END\"");
    expect_refusal(install, "planted");

    ok("sqlite3 data/proj.db 'PRAGMA journal_mode = WAL'");
    expect_refusal(install, "is in WAL mode");
}

// Neither case can be had on this system, so a sitecustomize.py simulates each.
TEST_F(PythonPackageDb, NamesAnOldSqliteAndAFileThatWindowsHoldsOpen) {
    const std::string simulated =
        from_source + "PYTHONPATH+=:$PWD /usr/bin/python3 -m sgb db install --db data/proj.db";
    ok(simulating("old_sqlite.py") + "sitecustomize.py");
    expect_refusal(simulated, "needs 3.32 or later");
    ok(simulating("file_held_open.py") + "sitecustomize.py");
    expect_refusal(simulated, "close QGIS");
}

TEST_F(PythonPackageDb, ExplainsItsUsageInEitherLanguage) {
    for (const std::string wrong : {"", "install", "install --db", "sql --db x", "remove --db x y"})
        refused("unset LANGUAGE\n" + db + wrong, 2, "usage: python -m sgb db");
    EXPECT_THAT(ok(db + "--help"), HasSubstr("remove takes them out"));
    const std::string missing = "\n" + db + "install --db none";
    refused("export LANGUAGE=es:pt_BR:en" + missing, 1, "none não existe");
    refused("unset LANGUAGE LC_ALL LC_MESSAGES; export LANG=pt_BR.UTF-8" + missing, 1,
            "none não existe");
    refused("unset LANGUAGE; export LANG=pt_BR.UTF-8 LC_ALL=C" + missing, 1, "does not exist");
}

// These cases do not depend on the library, so they have Debian's pyproj alone, which is quick.
class PythonPackageCache : public PythonPackage {
  protected:
    void SetUp() override {
        PythonPackage::SetUp();
        NEEDS(has(importing("pyproj")), "Debian's pyproj");
        ok("mkdir site data && cp \"$PROJ_DB\" data && cp -r \"$SOURCE/python/sgb\" site\n"
           "ln -s /usr/lib/python3/dist-packages/{pyproj,certifi} site");
    }

    void expect_shifted(const std::string &command) const {
        EXPECT_LT(miss({answers_in(ok(command))["main"]["pyproj"]}, in_wgs84("nswc9z2")), 1e-4)
            << command;
    }

    const std::string settings =
        "export PYTHONPATH=$PWD/site PROJ_DATA=$PWD/data SGB_CACHE_DIR=$PWD/cache\n";
    const std::string once = "/usr/bin/python3 -BS" + scene + "once";
    const std::string count = "find cache -type f | wc -l";
};

TEST_F(PythonPackageCache, IsMadeOnceAndAgainAfterAChange) {
    expect_shifted(settings + "for i in 1 2 3; do " + once +
                   " > $i & jobs+=($!); done\n"
                   "for job in ${jobs[@]}; do wait $job; done; cmp 1 2; cmp 1 3; cat 1");
    EXPECT_EQ(ok(count), "1\n");
    const std::string identity = "stat -c '%i %y' cache/*/proj.db", made = ok(identity);
    expect_shifted(settings + once);
    EXPECT_EQ(ok(identity), made);
    EXPECT_TRUE(has("cmp data/proj.db \"$PROJ_DB\""));

    expect_shifted(settings + "truncate -s 5M cache/*/proj.db\n" + once);
    expect_shifted(settings + "sgb db install --native --db data/proj.db\n" + once);
    EXPECT_EQ(ok(count), "2\n");
    expect_shifted(settings + "echo '-- new' >> site/sgb/generated/install.sql\n" + once);
    EXPECT_EQ(ok(count), "3\n");
}

TEST_F(PythonPackageCache, TakesTheUsersFolderOrAPrivateOne) {
    refused(settings + "SGB_CACHE_DIR=relative " + once, 1, "must be a writable absolute path");
    const std::string unset = settings + "unset SGB_CACHE_DIR; export TMPDIR=$PWD\n";
    expect_shifted(unset + once);
    EXPECT_EQ(ok("ls home/.cache/proj-sgb/*"), "proj.db\n");
    expect_shifted(unset + "HOME=/dev/null " + once);
    EXPECT_EQ(ok("stat -c %a proj-sgb-$UID && ls proj-sgb-$UID/*"), "700\nproj.db\n");
    refused(unset + "chmod 777 proj-sgb-$UID; HOME=/dev/null " + once, 1, "set SGB_CACHE_DIR");
}

TEST_F(PythonPackageCache, RaisesWhenTheKnownPointMisses) {
    // This moves the answer by about 7 mm.
    ok("sed -i 's/+x=66.87 /+x=66.88 /g' site/sgb/generated/install.sql");
    refused(settings + once, 1, "to pyproj: a known point from EPSG:4276 to EPSG:4326 lands 0.00");
}

TEST_F(PythonPackageCache, WarnsOfALibraryThatCannotBeImported) {
    ok(simulating("broken_fiona.py") + "site/fiona.py");
    const Result result = run(settings + "/usr/bin/python3 -BS" + scene + "list_enabled");
    EXPECT_EQ(result.out, "('pyproj',)\n");
    EXPECT_THAT(result.err, HasSubstr("left out fiona, which cannot be imported (no libgdal)"));
}

TEST_F(PythonPackageCache, FollowsTheManual) {
    follow("docs/python.md", "", settings + "python3() { /usr/bin/python3 -BS \"$@\"; }\n");
}

struct Environment {
    std::string name, prefix, settings;
    std::vector<std::string> libraries;
};

void PrintTo(const Environment &environment, std::ostream *out) {
    *out << environment.name;
}

const std::vector<std::string> usual = {"pyproj", "geopandas", "rasterio", "fiona"};
const Environment debian = {"debian", "/usr", "", {"osgeo"}};
const Environment wheels = {"wheels", "$SGB_TEST_WHEELS", "", {"pyogrio"}};
const Environment conda = {"conda", "$SGB_TEST_CONDA", "", {"pyogrio"}};
const Environment active_conda = {"active_conda", conda.prefix,
                                  "export PROJ_DATA=$SGB_TEST_CONDA/share/proj\n", conda.libraries};

class PythonPackageLibraries : public Shell, public testing::WithParamInterface<Environment> {
  protected:
    void SetUp() override {
        Shell::SetUp();
        const std::string &prefix = GetParam().prefix;
        libraries.insert(libraries.end(), GetParam().libraries.begin(), GetParam().libraries.end());
        for (const auto &library : libraries)
            NEEDS(has("test -n \"" + prefix + "\" && ls -d \"" + prefix +
                      "\"/lib/python3*/*-packages/" + library),
                  library + " in " + prefix);
    }

    // `launcher` stands before Python on the command line.
    Answers play(const std::string &arguments, const std::string &launcher = "") const {
        return answers_in(ok(from_source + GetParam().settings + launcher + " \"" +
                             GetParam().prefix + "/bin/python3\"" + scene + arguments));
    }

    void expect_all(Answers &answers, const std::string &moment, const Points &expected) const {
        for (const auto &library : libraries)
            EXPECT_EQ(answers[moment].count(library), 1U) << moment << " " << library;
        for (const auto &[library, point] : answers[moment])
            EXPECT_LT(miss({point}, expected), 1e-4) << moment << " " << library;
    }

    std::vector<std::string> libraries = usual;
};

const auto name_of = [](const auto &test) { return test.param.name; };
INSTANTIATE_TEST_SUITE_P(, PythonPackageLibraries,
                         testing::Values(debian, wheels, conda, active_conda), name_of);

TEST_P(PythonPackageLibraries, ShiftWhenImportedAfterwards) {
    Answers answers = play("enable_first");
    expect_all(answers, "main", in_wgs84("nswc9z2"));
    expect_all(answers, "nwl10d", in_wgs84("nwl10d"));
    expect_all(answers, "nwl9d", in_wgs84("nwl9d"));
    expect_all(answers, "twice", in_wgs84("nswc9z2"));
}

TEST_P(PythonPackageLibraries, ShiftWhenAlreadyInUseAndKeepOtherAnswers) {
    Answers answers = play("enable_last");
    expect_all(answers, "stock", {start});
    expect_all(answers, "stock-thread", {start});
    expect_all(answers, "main", in_wgs84("nswc9z2"));
    expect_all(answers, "older-thread", in_wgs84("nswc9z2"));
    expect_all(answers, "older-thread-nwl10d", in_wgs84("nwl10d"));
    EXPECT_LT(miss({answers["kept"]["pyproj"]}, in_wgs84("nswc9z2")), 1e-4);
    for (const std::string pair : {"ed50", "peru", "sad69"}) {
        EXPECT_GE(answers["before-" + pair].size(), libraries.size());
        EXPECT_EQ(answers["after-" + pair], answers["before-" + pair]) << pair;
    }
}

class PythonPackageUnderSgb : public PythonPackageLibraries {};
INSTANTIATE_TEST_SUITE_P(, PythonPackageUnderSgb, testing::Values(debian, wheels, conda), name_of);

TEST_P(PythonPackageUnderSgb, ShiftsInEitherFlavour) {
    for (const std::string launcher : {"sgb run", "eval \"$(sgb env)\";"}) {
        SCOPED_TRACE(launcher);
        Answers answers = play("once", launcher);
        expect_all(answers, "main", in_wgs84("nswc9z2"));
    }
}

class PythonPackageOnDebian : public PythonPackageLibraries {};
INSTANTIATE_TEST_SUITE_P(, PythonPackageOnDebian, testing::Values(debian), name_of);

TEST_P(PythonPackageOnDebian, ReachesEveryKindOfWorkerProcess) {
    Answers answers = play("workers");
    for (const std::string method : {"fork", "spawn", "forkserver"})
        expect_all(answers, method, in_wgs84("nswc9z2"));
}

TEST_P(PythonPackageOnDebian, NeverReusesATransformationChosenEarlier) {
    Answers answers = play("transformations_in_use 2> notes");
    expect_all(answers, "main", in_wgs84("nswc9z2"));
    EXPECT_THAT(read("notes"), HasSubstr("to rasterio: an open WarpedVRT"));
    EXPECT_THAT(read("notes"), HasSubstr("to rasterio: another thread is in the middle"));
    EXPECT_THAT(read("notes"), HasSubstr("osr.CoordinateTransformation made before"));
}

TEST_P(PythonPackageOnDebian, KeepsFindingTheUsersGrids) {
    NEEDS_SHARED_GRIDS();
    // First the grid is in PROJ's folder for the user, and then in a folder named by PROJ_DATA.
    for (const std::string launcher :
         {"mkdir -p ~/.local/share/proj\n"
          "cp \"$GRIDS/br_ibge_SAD69_003.tif\" ~/.local/share/proj/users_own.tif;",
          "mv ~/.local/share/proj data; cp \"$PROJ_DB\" data; PROJ_DATA=$PWD/data"}) {
        Answers answers = play("grid pyproj rasterio fiona osgeo", launcher);
        EXPECT_EQ(answers["after"].size(), 4U);
        EXPECT_EQ(answers["after"], answers["before"]);
        // SAD69 lies 60 to 80 m from today's systems.
        for (const auto &[library, point] : answers["after"])
            EXPECT_NEAR(miss({point}, {start}), 70, 10) << library;
    }
}

} // namespace
