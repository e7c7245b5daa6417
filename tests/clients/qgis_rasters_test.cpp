// The plugin's control points and overviews, against the command's.
#include "support/python.h"
#include "support/rasters.h"
#include "support/sheets.h"

namespace {

class QgisRasters : public RasterFiles {
  protected:
    void SetUp() override {
        RasterFiles::SetUp();
        NEEDS(has(importing("qgis.core")), "QGIS");
        ok("sgb qgis package -o plugin.zip; /usr/bin/python3 -m zipfile -e plugin.zip plugins");
    }

    std::vector<std::string> run_script(const std::string &name, const std::string &input) const {
        return split(ok("PATH=/usr/bin:/bin QT_QPA_PLATFORM=offscreen " +
                            system_python("clients/" + name) + "plugins",
                        input),
                     '\n');
    }

    // The plugin's answer for each. Its results are FILE-plugin.tif.
    std::vector<std::string> convert(const std::vector<std::string> &files) const {
        std::ostringstream jobs;
        for (const auto &file : files)
            jobs << "sgb:convertraster INPUT=" << file << " OUTPUT=" << file
                 << "-plugin.tif TARGET_CRS=EPSG:31983\n";
        return run_script("qgis_jobs.py", jobs.str());
    }

    void expect_the_commands_result(const std::string &file) const {
        ok("sgb transform " + file + " --to EPSG:31983 -o wanted.tif");
        EXPECT_EQ(raster_tool("differences wanted.tif " + file + "-plugin.tif"), "\n") << file;
    }
};

std::string as_json(const Scan &scan) {
    std::ostringstream out;
    out << std::setprecision(17) << "[[" << Scan::width << "," << Scan::height << "],"
        << scan.recipe.in_degrees << ",[";
    for (const control_point &point : scan.points)
        out << (&point == scan.points.data() ? "[" : ",[") << point.pixel[0] << ","
            << point.pixel[1] << "," << point.ground[0] << "," << point.ground[1] << "]";
    return out.str() + "]]\n";
}

// As qgis_sheets.py writes it: the verdict, a mark for each point, and the order.
std::string finding_of(Scan &scan) {
    std::string finding = std::to_string(scan.check());
    for (const control_point &point : scan.points)
        if (point.is_suspect)
            finding += '?';
        else
            finding += point.is_left_out ? 'x' : '.';
    return finding + std::to_string(scan.model.order);
}

TEST_F(QgisRasters, SimulatedSheetsGetTheCommandsVerdictAndModel) {
    std::vector<Scan> scans;
    std::string lines;
    for (const size_t points : {3U, 4U, 5U, 6U, 8U, 9U, 16U, 40U})
        for (const double bend : {0.0, 6.0, 40.0})
            for (const double blunder : {0.0, 12.0, 118.0, 1e5})
                for (unsigned kind = 0; kind < 4; kind++) {
                    Scan scan({points, 0.5 + kind, bend, kind % 2 == 1, kind == 3},
                              static_cast<unsigned>(scans.size()));
                    for (unsigned i = 0; i <= kind / 2; i++)
                        scan.spoil(scan.any_point(), blunder);
                    lines += as_json(scan);
                    scans.push_back(scan);
                }
    const auto answers = run_script("qgis_sheets.py", lines);
    ASSERT_EQ(answers.size(), scans.size());
    for (size_t i = 0; i < scans.size(); i++) {
        const auto answer = split(answers[i], ',');
        EXPECT_EQ(answer.at(0), finding_of(scans[i])) << i;
        double x = 0, y = 0;
        sheet_locate(&scans[i].model, &x, &y);
        EXPECT_LT(std::hypot(std::stod(answer.at(1)) - x, std::stod(answer.at(2)) - y),
                  scans[i].recipe.in_degrees ? degrees_a_millimetre : 1e-3)
            << i;
    }
}

TEST_F(QgisRasters, TheResultsAndRefusalsAreTheCommands) {
    make_bent_sheet("bent.tif");
    with_points("line.tif", {"0 0 333000 7395000", "50 50 333500 7394500", "99 99 333990 7394010"});
    for (const char *file : {"gcp-four.tif", "gcp-sheet.tif", "bent.tif", "overviews.tif"})
        raster_tool("fill_with_noise " + std::string(file));
    ok("gdal_translate -q -of COG -co BLOCKSIZE=128 overviews.tif cog.tif");
    const std::vector<std::string> sound = {"gcp-four.tif", "gcp-sheet.tif", "bent.tif",
                                            "arc.tif",      "overviews.tif", "cog.tif"};
    std::vector<std::string> files = {"gcp-typo.tif", "line.tif"};
    files.insert(files.end(), sound.begin(), sound.end());
    const auto answers = convert(files);
    ASSERT_EQ(answers.size(), files.size());
    EXPECT_THAT(answers[0], testing::AllOf(HasSubstr("disagree with the others: 5."),
                                           HasSubstr("(334400, 7394500): residual 90.00 pixels")));
    EXPECT_THAT(answers[1], HasSubstr("too nearly on one line"));
    ASSERT_THAT(std::vector(answers.begin() + 2, answers.end()), testing::Each("done"));
    for (const auto &file : sound)
        expect_the_commands_result(file);
}

} // namespace
