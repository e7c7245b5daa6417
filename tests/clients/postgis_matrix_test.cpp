// Every one of our SRIDs to and from each kind of target: geometries by SRID and by text, and
// rasters.
#include "clients/postgis_server.h"
#include "support/oracle.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <sstream>

using namespace oracle;

namespace {

struct End {
    int srid;
    std::string frame, projection;
    std::string text{}; // of a target: what a user gives for it as text
    Point place = {-20, -47, 0};
};

const std::string degrees = "+proj=longlat", geocentric = "+proj=geocent",
                  polyconic = "+proj=poly +lon_0=-54 +x_0=5000000 +y_0=10000000",
                  bound = "+proj=longlat +ellps=GRS80 +towgs84=0,0,0";
constexpr int compound_srid = 9707, bound_srid = 990001;

const std::vector<End> targets = {{4674, "sirgas2000", degrees, "EPSG:4674"},
                                  {4326, "wgs84", degrees, "+proj=longlat +datum=WGS84"},
                                  {4618, "sad69", degrees, "EPSG:4618"},
                                  {5880, "sirgas2000", polyconic, "EPSG:5880"},
                                  {29101, "sad69", polyconic, "EPSG:29101"},
                                  {4988, "sirgas2000", geocentric, "EPSG:4988"},
                                  {compound_srid, "wgs84", degrees, "EPSG:4326+5773"},
                                  {bound_srid, "sirgas2000", degrees, bound}};

int srid_of(const std::string &code) {
    return 900000 + std::stoi(code.substr(code.find(':') + 1));
}

std::vector<End> our_ends() {
    std::vector<End> ends;
    for (const Frame &f : frames())
        for (size_t form = 1; form < 3; form++)
            if (f.crs[form].rfind("SGB:", 0) == 0)
                ends.push_back({srid_of(f.crs[form]), f.name, form == 2 ? geocentric : degrees});
    for (const auto &[name, base] :
         {std::pair{"nswc9z2", 911000}, {"nwl10d", 912000}, {"nwl9d", 913000}}) {
        ends.push_back({srid_of(frame(name).crs[0]), name, degrees});
        for (int zone = 18; zone <= 26; zone++)
            for (const bool south : {false, true})
                ends.push_back(
                    {base + (south ? 100 : 0) + zone,
                     name,
                     "+proj=utm +zone=" + std::to_string(zone) + (south ? " +south" : ""),
                     "",
                     {south ? -9.0 : 3.0, std::max(6.0 * zone - 183, -73.0), 0}});
    }
    return ends;
}

struct Cell {
    std::string way;
    End from, to;
    Point given, answer; // in the coordinates of each end, easting or longitude first
    enum { Failed, Null, Answered } outcome = Failed;
    Point got = {};

    bool has(int srid) const {
        return from.srid == srid || to.srid == srid;
    }

    // Horizontal: between a 2D system and a 3D one, PROJ leaves the height alone.
    double miss_m() const {
        if (to.projection == geocentric)
            return miss(flattened({to_geographic(frame(to.frame), got)}),
                        flattened({to_geographic(frame(to.frame), answer)}));
        return std::hypot(got[0] - answer[0], got[1] - answer[1]) *
               (to.projection == degrees ? 111e3 : 1);
    }

    std::string name() const {
        return way + " " + std::to_string(from.srid) + " to " + std::to_string(to.srid);
    }
};

// A raster's pixels are a tenth of a millimetre wide, so that its corner stands for the point.
std::string query(const Cell &cell, size_t number) {
    const std::string from = std::to_string(cell.from.srid), to = std::to_string(cell.to.srid),
                      select = "select " + std::to_string(number) + ", ";
    if (cell.way == "raster") {
        const std::string pixel = cell.from.projection == degrees ? "1e-9" : "1e-4";
        const auto corner = split(print_points({cell.given}), ' ');
        return select + "ST_UpperLeftX(r), ST_UpperLeftY(r), 0 from ST_Transform(ST_AddBand(" +
               "ST_MakeEmptyRaster(2, 2, " + corner[0] + ", " + corner[1] + ", " + pixel + ", -" +
               pixel + ", 0, 0, " + from + "), '8BUI'::text, 1), " + to + ") r;\n";
    }
    const std::string arguments = cell.way == "srid"     ? from + "), " + to
                                  : cell.to.text.empty() ? "0), '" + cell.from.text + "', " + to
                                                         : from + "), '" + cell.to.text + "'";
    return select + "ST_X(p), ST_Y(p), ST_Z(p) from ST_Transform(ST_PointZ(" +
           print_points({cell.given}, ", ") + ", " + arguments + ") p;\n";
}

bool needs_the_patch(const End &end) {
    return end.srid > 901000 && end.srid < 902000 && end.srid % 10 != 0;
}

class PostgisMatrix : public PostgisServer {
  protected:
    // By stock cct, with no change of datum.
    Points in_coordinates_of(const End &end, Points points) const {
        const Frame &f = frame(end.frame);
        for (Point &p : points)
            p = end.projection == geocentric ? to_xyz(f, p) : Point{p[1], p[0], p[2]};
        if (end.projection == degrees || end.projection == geocentric)
            return points;
        return through("cct -d 6 " + end.projection + " +a=" + std::to_string(f.a) + " +rf=" +
                           (end.frame == "sirgas2000" ? "298.257222101" : std::to_string(f.rf)),
                       points);
    }

    void add_cells(std::vector<Cell> &cells, const End &ours) const {
        Points back = {ours.place};
        for (const End &target : targets)
            back.push_back(transform(frame(target.frame), frame(ours.frame), ours.place));
        back = in_coordinates_of(ours, back);
        for (size_t i = 0; i < targets.size(); i++) {
            const End &target = targets[i];
            const Points there = in_coordinates_of(
                target,
                {ours.place, transform(frame(ours.frame), frame(target.frame), ours.place)});
            for (const std::string way : {"srid", "text", "raster"}) {
                if (way == "raster" &&
                    (ours.projection == geocentric || target.projection == geocentric))
                    continue;
                cells.push_back({way, ours, target, back[0], there[1]});
                cells.push_back({way, target, ours, there[0], back[i + 1]});
            }
        }
    }

    std::vector<Cell> run_matrix(bool patched) const {
        start(patched);
        ok(install);
        sql("insert into spatial_ref_sys values (" + std::to_string(compound_srid) + ", 'EPSG', " +
            std::to_string(compound_srid) + ", null, null), (" + std::to_string(bound_srid) +
            ", 'mine', 1, null, '" + bound + "') on conflict do nothing");
        std::vector<Cell> cells;
        std::set<std::string> srids;
        for (const End &ours : our_ends()) {
            srids.insert(std::to_string(ours.srid));
            add_cells(cells, ours);
        }
        EXPECT_THAT(split(sql("select srid from spatial_ref_sys where auth_name = 'SGB'"), '\n'),
                    testing::UnorderedElementsAreArray(srids));
        std::string script;
        for (size_t i = 0; i < cells.size(); i++)
            script += query(cells[i], i);
        for (const auto &line : split(ok(tools + "psql -At -F ' '", script), '\n')) {
            std::istringstream words(line);
            size_t number = 0;
            words >> number;
            Cell &cell = cells.at(number);
            cell.outcome =
                words >> cell.got[0] >> cell.got[1] >> cell.got[2] ? Cell::Answered : Cell::Null;
        }
        return cells;
    }

    static void expect_within(const Cell &cell, double metres) {
        EXPECT_EQ(cell.outcome, Cell::Answered) << cell.name();
        EXPECT_LT(cell.miss_m(), metres) << cell.name();
    }

    // A 2D step leaves the height alone, which costs the next step a fraction of a millimetre.
    static constexpr double right = 0.003;
};

TEST_F(PostgisMatrix, OnAStockServer) {
    for (const Cell &cell : run_matrix(false)) {
        if (needs_the_patch(cell.from) || needs_the_patch(cell.to))
            EXPECT_EQ(cell.outcome, Cell::Failed) << cell.name();
        else
            expect_within(cell, right);
    }
}

// The exceptions are those that docs/clients.md names.
TEST_F(PostgisMatrix, OnAPatchedServer) {
    for (const Cell &cell : run_matrix(true)) {
        const bool target_without_code =
            cell.has(bound_srid) || (cell.has(4326) && cell.way == "text");
        const bool mixed = cell.has(901052) != cell.has(4988);
        if ((cell.has(901051) || cell.has(901052)) && (mixed || target_without_code))
            continue;
        const bool by_epsg = ((cell.has(901041) || cell.has(901042)) && target_without_code) ||
                             (cell.has(901042) && cell.has(compound_srid));
        const bool sad69_by_epsg = cell.has(901002) && cell.has(bound_srid);
        expect_within(cell, sad69_by_epsg ? 1.6 : by_epsg ? 0.16 : right);
    }
}

} // namespace
