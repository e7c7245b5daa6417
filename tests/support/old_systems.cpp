#include "support/old_systems.h"

#include "support/oracle.h"

#include <cmath>
#include <proj.h>
#include <proj_experimental.h>
#include <sstream>

namespace {

// Each CRS with a point: Brasilia, or the middle of a projection's area. A deprecated zone may have
// no area, and gets its central meridian on the equator.
const char *const listing = R"(
    with old as (select auth_name, code from geodetic_crs
                 where datum_code in (6618, 6291, 1075, 6225, 1074, 6208, 6224, 6276)
                    or (auth_name = 'SGB' and name not like 'PSAD56%'))
    select auth_name || ':' || code, -15.8, -47.9 from old union
    select p.auth_name || ':' || p.code, coalesce((south_lat + north_lat) / 2, 0),
           coalesce((west_lon + east_lon) / 2, conversion_code % 100 * 6 - 183)
    from projected_crs as p
    join old on old.auth_name = geodetic_crs_auth_name and old.code = geodetic_crs_code
    join usage on object_table_name = 'projected_crs' and object_auth_name = p.auth_name and object_code = p.code
    join extent on extent.auth_name = extent_auth_name and extent.code = extent_code)";

// Stock PROJ, in this process, between latitude and longitude and a CRS on the same datum.
class Conversion {
  public:
    Conversion(PJ_CONTEXT *context, const std::string &code) {
        PJ *crs = proj_create(context, code.c_str()),
           *datum = proj_crs_get_datum_forced(context, crs);
        PJ *axes =
            proj_create_ellipsoidal_2D_cs(context, PJ_ELLPS2D_LATITUDE_LONGITUDE, nullptr, 0);
        PJ *geographic = proj_create_geographic_crs_from_datum(context, "plain", datum, axes);
        operation = proj_create_crs_to_crs_from_pj(context, geographic, crs, nullptr, nullptr);
        for (PJ *object : {crs, datum, axes, geographic})
            proj_destroy(object);
    }
    ~Conversion() {
        proj_destroy(operation);
    }
    Conversion(const Conversion &) = delete;
    Conversion &operator=(const Conversion &) = delete;

    Point run(PJ_DIRECTION direction, const Point &p) const {
        const PJ_COORD out = proj_trans(operation, direction, proj_coord(p[0], p[1], p[2], 0));
        return {out.v[0], out.v[1], out.v[2]};
    }

  private:
    PJ *operation;
};

} // namespace

void OldSystems::expect_no_point_unshifted(const std::string &target,
                                           const std::string &client) const {
    const std::string database = split(ok("sgb db install"), '\n').at(0);
    write("listing", listing);
    write("client", client);
    PJ_CONTEXT *context = proj_context_create();
    proj_context_set_database_path(context, database.c_str(), nullptr, nullptr);
    std::vector<std::string> codes;
    Points places;
    std::string input;
    for (const auto &line :
         split(ok("sqlite3 " + quoted_for_shell(database) + " < listing"), '\n')) {
        const auto row = split(line, '|');
        codes.push_back(row.at(0));
        places.push_back({std::stod(row.at(1)), std::stod(row.at(2)), 0});
        input += codes.back() + " " + target + " " +
                 print_points({Conversion(context, codes.back()).run(PJ_FWD, places.back())});
    }
    const auto lines = split(ok("sgb run bash client", input), '\n');
    EXPECT_GT(codes.size(), 120U);
    EXPECT_EQ(lines.size(), codes.size());
    size_t shifted = 0;
    {
        const Conversion back(context, target);
        for (size_t i = 0; i < lines.size() && i < codes.size(); i++) {
            Point got{};
            if (!(std::istringstream(lines[i]) >> got[0] >> got[1] >> got[2]))
                continue;
            // No old datum lies within 15 m of the modern ones in any of these places.
            EXPECT_GT(oracle::miss(oracle::flattened({back.run(PJ_INV, got)}), {places[i]}), 15)
                << codes[i];
            shifted++;
        }
    }
    proj_context_destroy(context);
    const bool is_itrf = target == "EPSG:9000" || target == "EPSG:9990";
    if (!is_itrf) {
        EXPECT_GT(shifted, codes.size() * 8 / 10) << "failing is not enough";
    }
}
