// Each kind of PROJ that people have, under each of its real clients. docs/install.md shows this
// matrix as what works where.
#include "support/oracle.h"
#include "support/python.h"

#include <cmath>
#include <sstream>

namespace {

struct Installation {
    std::string name;
    std::string set_up;  // shell commands that put it first
    std::string clients; // each between spaces
    bool takes_proj_data = true;
};

const std::string debian = "PATH=$BUILD/bin:/usr/bin:/bin; ";
const std::string conda = "PATH=$BUILD/bin:${SGB_TEST_CONDA:?}/bin:/usr/bin:/bin; ";
const std::string activation = "export PROJ_DATA=$SGB_TEST_CONDA/share/proj; ";
const std::string wheels = "PATH=$BUILD/bin:${SGB_TEST_WHEELS:?}/bin:/usr/bin:/bin; ";
const std::string libraries = " pyproj rasterio fiona geopandas ";
const std::string pyproj_script = "python3 -B" + test_program("clients/pyproj_scripts.py");
const std::string programs = " cs2cs cct projinfo gdal";

const std::vector<Installation> installations = {
    {"Debian", debian, programs + libraries + "sf "},
    {"SelfBinding", debian + "export LD_LIBRARY_PATH='" SELF_BINDING_DIR "'; ",
     programs + libraries + "sf "},
    {"Conda", conda, programs + libraries},
    {"CondaActivated", conda + activation, programs + libraries},
    {"Wheels", wheels, libraries, false}};

struct Job {
    std::string from, to, point; // latitude first
    std::string operation{};     // its code, for cct
};

const Job doppler = {"EPSG:4276", "EPSG:4674", "-20 -47", "PROJ:SGB_4276_TO_4674"};
// The first takes a grid where one is installed, as on Debian. So it shows whose files are read.
const std::vector<Job> unrelated = {{"EPSG:4314", "EPSG:4258", "50 10", "EPSG:1776"},
                                    {"EPSG:4326", "EPSG:32633", "45 15", "EPSG:1133"}};
// No operation without its grid; and a point outside the area of every operation.
const std::vector<Job> ballparks = {{"EPSG:5524", "EPSG:4674", "-20 -47"},
                                    {"EPSG:4208", "EPSG:4674", "-15 -48"}};

struct Cell {
    Installation installation;
    std::string client;
};

std::vector<Cell> cells() {
    std::vector<Cell> all;
    for (const Installation &installation : installations)
        for (const std::string &client : split(installation.clients.substr(1), ' '))
            all.push_back({installation, client});
    return all;
}

Point point_in(const std::string &line) {
    Point point{};
    return std::istringstream(line) >> point[0] >> point[1] ? point : Point{NAN, NAN, NAN};
}

class Matrix : public Shell, public testing::WithParamInterface<Cell> {
  protected:
    const Installation &installation = GetParam().installation;
    const std::string &client = GetParam().client;

    void SetUp() override {
        Shell::SetUp();
        NEEDS(has(installation.set_up + (client == "sf" ? "command -v Rscript" : "true")),
              "the programs of " + installation.name);
    }

    bool is_python() const {
        return libraries.find(" " + client + " ") != std::string::npos;
    }

    // The program as a user would run it for one job, with `way` before it.
    std::string command_for(const Job &job, const std::string &way) const {
        const std::string point = "echo " + job.point + " 0 0 | ";
        if (client == "cs2cs")
            return point + way + "cs2cs -d 10 " + job.from + " " + job.to;
        if (client == "cct")
            return point + way + "cct -d 10 " + job.operation;
        if (client == "projinfo")
            return way + "projinfo -s " + job.from + " -t " + job.to +
                   " --spatial-test intersects -o PROJ --single-line "
                   "| grep -v grids= | grep -m1 ^+proj > first; " +
                   point + way + "cct -d 10 $(cat first)";
        const std::string swap = "awk '{ print $2, $1 }'";
        return point + swap + " | " + way + "gdaltransform -s_srs " + job.from + " -t_srs " +
               job.to + " | " + swap;
    }

    // One line of output for each job. A program may fail, but not crash.
    Result answer(const std::vector<Job> &jobs, const std::string &way,
                  const std::string &before = "", const std::string &argument = "") const {
        const std::string script = "\"$SOURCE/tests/clients/matrix_client.";
        std::string input, command;
        for (const Job &job : jobs) {
            input += job.from + " " + job.to + " " + job.point + "\n";
            command += "line=$(set +o pipefail; " + command_for(job, way) +
                       ") || [ $? -lt 128 ]; " + "echo \"${line:-failed}\"\n";
        }
        if (is_python())
            command = way + "python3 -B " + script + "py\" " + client + " " + argument;
        else if (client == "sf")
            command = way + "Rscript " + script + "R\"";
        Result result = run(installation.set_up + before + command, input);
        EXPECT_EQ(result.status, 0) << command << result.err;
        EXPECT_EQ(split(result.out, '\n').size(), jobs.size()) << result.out << result.err;
        return result;
    }

    static void expect_shifted(const std::string &line, const std::string &way) {
        const Points expected = oracle::flattened(oracle::transform(
            oracle::frame("nswc9z2"), oracle::frame("sirgas2000"), Points{{-20, -47, 0}}));
        EXPECT_LT(oracle::miss({point_in(line)}, expected), 1e-3) << way << ": " << line;
    }
};

TEST_P(Matrix, RunsTheChainAndTheGuardAndChangesNothingElse) {
    // Without sgb, conda's GDAL programs work only once the environment is activated.
    const bool needs_activation = installation.name == "Conda" && client == "gdal";
    const std::string plain = answer(unrelated, "", needs_activation ? activation : "").out;
    for (const std::string &line : split(plain, '\n'))
        ASSERT_TRUE(std::isfinite(point_in(line)[0])) << line;

    std::vector<Job> jobs = unrelated;
    jobs.push_back(doppler);
    auto doppler_after_the_same = [&](const Result &result) {
        EXPECT_THAT(result.out, testing::StartsWith(plain)) << result.err;
        return split(result.out, '\n').at(unrelated.size());
    };
    const Result portable = answer(jobs, "sgb run --portable ");
    const Result exported = answer(jobs, "", "eval \"$(sgb env)\"; ");
    for (const Result &result : {portable, exported}) {
        const std::string line = doppler_after_the_same(result);
        if (installation.takes_proj_data)
            expect_shifted(line, "portable");
        else
            EXPECT_THAT(split(result.err, '\n'),
                        testing::ElementsAre(HasSubstr("without IBGE's chains")));
    }
    if (is_python())
        expect_shifted(doppler_after_the_same(
                           answer(jobs, "", "export PYTHONPATH=$SOURCE/python; ", "enable")),
                       "sgb.enable()");

    // cct is given its operation, and projinfo only lists them.
    const bool has_a_guard = client != "cct" && client != "projinfo";
    if (has_a_guard)
        jobs.insert(jobs.end(), ballparks.begin(), ballparks.end());
    const Result native = answer(jobs, "sgb run ");
    expect_shifted(doppler_after_the_same(native), "sgb run");
    const auto lines = split(native.out, '\n');
    for (size_t i = unrelated.size() + 1; i < lines.size(); i++)
        EXPECT_FALSE(std::isfinite(point_in(lines[i])[0])) << jobs.at(i).from << ": " << lines[i];
    if (has_a_guard) {
        EXPECT_THAT(native.err, HasSubstr("--allow-ballpark"));
    }
}

INSTANTIATE_TEST_SUITE_P(Of, Matrix, testing::ValuesIn(cells()), [](const auto &test) {
    return test.param.installation.name + "_" + test.param.client;
});

class Installations : public Shell {
  protected:
    void SetUp() override {
        Shell::SetUp();
        NEEDS(has(conda + wheels), "conda-forge's PROJ and pip's wheels");
    }

    const std::string probe = "cs2cs -d 7 EPSG:4276 EPSG:4618 <<< '-20 -47 700'";
    const std::string shifted = "-19.9994845\t-46.9993351 700.0000000\n";
};

// The figures are IBGE's formulas for the RBMC station at Chapeco, and for corrego-1983.
TEST_F(Installations, EachClientKnowsTheNamedOperations) {
    const std::string stc = "3450305.441 -4512731.664 -2892128.265\n";
    for (const Installation &installation : installations) {
        const std::string way = installation.set_up + "sgb run ";
        EXPECT_EQ(ok(way + pyproj_script + "correct_chapeco"), "3450321.1798\n")
            << installation.name;
        if (installation.name == "Wheels")
            continue;
        EXPECT_THAT(ok(way + "cct +proj=ibge_stc_correction", stc), HasSubstr("3450321.1798"));
        EXPECT_THAT(ok(way + "cct -d 9 -I +proj=molodensky_sgb +set=corrego-1983",
                       "-46.9998979300 -19.9998446350 703.7437\n"),
                    testing::ContainsRegex("-47.000000000 +-20.000000000"));
        EXPECT_THAT(ok(way + "gdaltransform -ct +proj=ibge_stc_correction", stc),
                    HasSubstr("3450321.179"));
        EXPECT_THAT(ok(way + "projinfo -o PROJ '+proj=molodensky_sgb +set=corrego-1983'"),
                    HasSubstr("molodensky_sgb"));
    }
}

TEST_F(Installations, OneScriptMayUseSeveral) {
    write("script", "/usr/bin/" + probe + "\n$SGB_TEST_CONDA/bin/" + probe +
                        "\necho EPSG:4276 EPSG:4618 -20 -47 | $SGB_TEST_WHEELS/bin/python -B "
                        "\"$SOURCE/tests/clients/matrix_client.py\" fiona | cut -c1-10");
    EXPECT_EQ(ok(debian + "sgb run bash script"), shifted + shifted + "-19.999484\n");
}

TEST_F(Installations, AProgramOffThePathGetsItsOwnDatabase) {
    for (const std::string way : {"sgb run ", "sgb run --portable "}) {
        EXPECT_EQ(ok(debian + way + "$SGB_TEST_CONDA/bin/" + probe), shifted);
        EXPECT_EQ(ok(conda + way + "/usr/bin/" + probe), shifted);
        EXPECT_EQ(ok(debian + "eval \"$(sgb env)\"; " + way + "$SGB_TEST_CONDA/bin/" + probe),
                  shifted);
    }
}

TEST_F(Installations, ThePortableFlavourLooksBehindWrappersAndIntoScripts) {
    const std::string its_cs2cs = ok("printf %s $SGB_TEST_CONDA") + "/bin/";
    write("job", "#!/bin/bash\n# Not /usr/bin/cs2cs\n" + its_cs2cs + probe + "\n");
    for (const std::string &command :
         {"timeout 20 " + its_cs2cs + probe, "bash -c \"" + its_cs2cs + probe + "\"",
          std::string("bash job"), std::string("./job")})
        EXPECT_EQ(ok(debian + "chmod +x job; sgb run --portable " + command), shifted) << command;
    write("job", ". " + ok("printf %s $SGB_TEST_WHEELS") + "/bin/activate\nprintenv PROJ_DATA");
    const Result result = run(debian + "sgb run --portable bash job");
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(result.err, HasSubstr("has a PROJ of its own"));
}

// QGIS takes the first operation of PROJ's list for every point.
TEST_F(Installations, QgisGetsBrazilsSetForAProjStringAndTheWarningForHayford) {
    NEEDS(has(importing("qgis.core")), "QGIS");
    for (size_t i = 0; i < 2; i++) {
        const std::string move = installations[i].set_up +
                                 "QT_QPA_PLATFORM=offscreen sgb run python3 -B" +
                                 test_program("clients/qgis_scripts.py") + "move ";
        EXPECT_EQ(ok(move + "EPSG:4618 'PROJ:+proj=longlat +ellps=GRS80 +towgs84=0,0,0'"),
                  "-47.00044541 -20.00047165\n");
        refused(move + "'PROJ:+proj=longlat +ellps=intl' EPSG:4326", 0, "Hayford's ellipsoid");
    }
}

TEST_F(Installations, EnvRefusesAMixedPathUnlessAProgramIsNamed) {
    const std::string mixed =
        "mkdir -p bin; ln -sf $SGB_TEST_CONDA/bin/cs2cs bin; PATH=$BUILD/bin:$PWD/bin:/usr/bin; ";
    const Result result = run(mixed + "sgb env");
    EXPECT_EQ(result.status, 1);
    EXPECT_EQ(result.out, "");
    EXPECT_THAT(split(result.err, '\n'), testing::ElementsAre(HasSubstr("`sgb env cs2cs`")));
    EXPECT_EQ(ok(mixed + "eval \"$(sgb env cs2cs)\"; " + probe), shifted);
}

TEST_F(Installations, SavedExportsStepAsideForWheelsThatCameLater) {
    ok(debian + "sgb env > exports");
    EXPECT_EQ(ok(wheels + ". ./exports; echo \"${PROJ_DATA-unset}\""), "unset\n");
}

TEST_F(Installations, PythonRunsWhenProjDataHoldsNoDatabase) {
    const std::string command = pyproj_script + "crs_name 4674";
    for (const std::string way : {"sgb run ", "sgb run --portable "})
        EXPECT_EQ(ok(wheels + "PROJ_DATA=$PWD " + way + command), "SIRGAS 2000\n");
}

TEST_F(Installations, AProjThatTheModuleCannotSeeIsNamedInOneLine) {
    const Result result =
        run(wheels + "sgb run python3 -B" + test_program("support/import_modules.py") + "pyogrio");
    EXPECT_THAT(split(result.err, '\n'), testing::ElementsAre(HasSubstr("sgb.enable()")));
}

TEST_F(Installations, HayfordIsWarnedOfInGdalAndPyproj) {
    write("in.csv", "WKT,id\n\"POINT (333000 7395000)\",1\n");
    ok("ogr2ogr in.shp in.csv -a_srs '+proj=utm +zone=23 +south +ellps=intl'");
    for (const Installation &installation : installations)
        for (const std::string &command :
             {pyproj_script + "from_hayford EPSG:4674", pyproj_script + "from_hayford EPSG:31983",
              std::string("ogr2ogr -f GeoJSON /vsistdout/ in.shp -t_srs EPSG:31983")})
            refused(installation.set_up + "sgb run " + command, 0, "Hayford's ellipsoid");
}

TEST_F(Installations, DoctorNamesEachAndFindsItWorking) {
    const std::string self_binding = ok(installations.at(1).set_up + "sgb doctor");
    EXPECT_THAT(self_binding, testing::AllOf(HasSubstr("loads " SELF_BINDING_DIR),
                                             HasSubstr("binds its own symbols")));
    EXPECT_THAT(ok(debian + "sgb doctor"), Not(HasSubstr("binds its own symbols")));
    const std::string prefix = split(ok("realpath $SGB_TEST_CONDA"), '\n').at(0);
    EXPECT_THAT(ok(conda + "sgb doctor"),
                testing::AllOf(HasSubstr("loads " + prefix + "/lib/libproj"),
                               HasSubstr("database: " + prefix + "/share/proj/proj.db")));
    EXPECT_THAT(ok(wheels + "sgb doctor"), HasSubstr("rasterio has a PROJ of its own"));
}

} // namespace
