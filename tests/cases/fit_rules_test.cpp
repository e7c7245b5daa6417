// What sgb fit and sgb identify say in cases at the edge of their rules.
#include "support/oracle.h"

using namespace oracle;

namespace {

class FitRules : public Shell {
  protected:
    const std::string to_sirgas = " --from sad69 --to sirgas2000 ";

    static std::string row(const Point &source, const Point &target) {
        const std::string first = print_points({source}, ",");
        return first.substr(0, first.size() - 1) + "," + print_points({target}, ",");
    }

    const std::string header = "src_lat,src_lon,src_h,dst_lat,dst_lon,dst_h\n";
};

// Here SAD69 to SIRGAS2000 takes 1.7" from the latitude and 1.6" from the longitude. In whole
// seconds, a change of 2" can only be that, and one of 0" only a row that was not converted.
// Rounding both ends can make 1" of either.
TEST_F(FitRules, RowsThatRoundingLetsIntoTwoGroupsAreCounted) {
    std::string pairs = header;
    for (int i = 0; i < 23; i++) {
        const double change = i < 10 ? 0 : i < 20 ? 2 : 1;
        pairs += row({-dms(20, 0, 7 * i), -dms(47, 0, 11 * i), 0},
                     {-dms(20, 0, 7 * i + change), -dms(47, 0, 11 * i + change), 0});
    }
    EXPECT_THAT(ok("sgb identify -" + to_sirgas, pairs),
                HasSubstr("Rows that would suit another group as well: 3."));
}

// An outlier is judged against the 60% of the points that agree best, and half are not that many.
TEST_F(FitRules, OutliersAreNamedOnlyWhereAMajorityAgrees) {
    const auto outliers_when_moving = [&](int moved) {
        std::string pairs = "id,src_e,src_n,dst_e,dst_n\n";
        for (int i = 0; i < 10; i++) {
            const double east = 333000 + 1000 * (7 * i % 10), north = 7395000 + 1000 * (i * i % 11);
            const double noise[] = {0.004 * (3 * i % 5 - 2), 0.004 * (2 * i % 5 - 2)};
            const double blunder = i < moved ? 5 : 0;
            pairs += "P" + std::to_string(i);
            for (const double value :
                 {east, north, east - 45 + noise[0] + blunder, north - 45 + noise[1]})
                pairs += "," + std::to_string(value);
            pairs += "\n";
        }
        return ok("sgb fit - --from sad69/utm23s --to sirgas2000/utm23s --model translation --json"
                  " | jq -j '.outliers | join(\" \")'",
                  pairs);
    };
    EXPECT_EQ(outliers_when_moving(4), "P0 P1 P2 P3");
    EXPECT_EQ(outliers_when_moving(5), "");
}

// Their heights are so exact that they nearly fix the shift, but nothing tells which point is off.
TEST_F(FitRules, OfTwoPointsThatDisagreeNeitherIsAnOutlier) {
    EXPECT_EQ(ok("sgb fit - --from wgs84 --to sirgas2000 --model translation --json"
                 " | jq -c .outliers",
                 "id,src_lat,src_lon,src_h,dst_lat,dst_lon,dst_h,sigma_n,sigma_e,sigma_h\n"
                 "A,-14.5,-49.5,500,-14.499999,-49.5,500,1,1,0.001\n"
                 "B,-13.1,-50.5,500,-13.1,-50.5,500,1,1,0.001\n"),
              "[]\n");
}

TEST_F(FitRules, TheReportListsTheHeightsThatWereUsedThoughOneIsZero) {
    std::string pairs = header;
    for (const Point &source : Points{{-20, -47, 612.5}, {-21, -45, 830}, {-23.9, -46.3, 0}})
        pairs += row(source, transform(frame("sad69"), frame("sirgas2000"), source));
    ok("sgb fit -" + to_sirgas + "--model translation --report fit.html", pairs);
    EXPECT_THAT(read("fit.html"), HasSubstr(">612.5"));
}

} // namespace
