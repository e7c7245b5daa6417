// The model of a scanned sheet and the search for blunders, on seeded simulations.
#include "support/sheets.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace {

constexpr unsigned trials = 60;

// In turn: in UTM with points in metres, in UTM with points in degrees, and in the polyconic.
Scan scan_of(size_t points, double noise, double bend, unsigned trial) {
    return {{points, noise, bend, trial % 3 > 0, trial % 3 == 2},
            trial + 1000 * static_cast<unsigned>(points)};
}

std::vector<size_t> left_out(const Scan &scan) {
    std::vector<size_t> indices;
    for (size_t i = 0; i < scan.points.size(); i++)
        if (scan.points[i].is_left_out)
            indices.push_back(i);
    return indices;
}

TEST(Sheets, HonestPointsAreAcceptedAndGetAnAffineModel) {
    for (const double noise : {0.5, 1.0, 3.0}) {
        int refused = 0, bent = 0;
        for (const size_t points : {3U, 4U, 5U, 6U, 9U, 12U, 20U, 60U})
            for (unsigned trial = 0; trial < trials; trial++) {
                Scan scan = scan_of(points, noise, 0, trial);
                refused += scan.check() != SHEET_SOUND;
                bent += scan.model.order > 1;
            }
        EXPECT_LE(refused, noise <= 1 ? 0 : 5) << noise; // of 480
        EXPECT_LE(bent, 3) << noise;
    }
}

// An affine model of the degrees themselves would miss by 6 pixels at 23 degrees south.
TEST(Sheets, PointsInDegreesFollowTheSheetsProjection) {
    for (const bool polyconic : {false, true})
        for (unsigned trial = 0; trial < trials; trial++) {
            Scan scan({4, 0, 0, true, polyconic}, trial);
            ASSERT_EQ(scan.check(), SHEET_SOUND);
            EXPECT_LT(scan.worst_error(), 0.2) << trial;
        }
}

TEST(Sheets, ThreePointsInDegreesAreTakenToBeOnUtm) {
    for (unsigned trial = 0; trial < trials; trial++) {
        Scan scan({3, 0, 0, true, false}, trial);
        ASSERT_EQ(scan.check(), SHEET_SOUND);
        EXPECT_LT(scan.worst_error(), 0.2) << trial;
    }
}

// An affine model would miss by 20 pixels or more.
TEST(Sheets, BentPaperGetsOrderTwoWhereThePointsSupportIt) {
    for (const size_t points : {9U, 12U, 20U, 60U})
        for (unsigned trial = 0; trial < trials; trial++) {
            Scan scan = scan_of(points, 1, 40, trial);
            ASSERT_EQ(scan.check(), SHEET_SOUND) << points << " " << trial;
            EXPECT_GE(scan.model.order, 2);
            EXPECT_LT(scan.worst_error(), 5) << points << " " << trial;
        }
}

TEST(Sheets, AnSShapedBendGetsOrderThree) {
    Scan scan({40, 0.5, 0, false, false}, 1);
    for (control_point &point : scan.points) {
        const double across = 2 * point.pixel[0] / Scan::width - 1;
        point.ground[1] += 400 * across * across * across;
    }
    ASSERT_EQ(scan.check(), SHEET_SOUND);
    EXPECT_EQ(scan.model.order, 3);
}

TEST(Sheets, ABendThatTooFewPointsShowIsRefused) {
    for (const size_t points : {5U, 6U, 7U})
        for (unsigned trial = 0; trial < trials; trial++)
            EXPECT_NE(scan_of(points, 1, 60, trial).check(), SHEET_SOUND) << points << " " << trial;
}

// 118 pixels are one kilometre. A few points may leave several suspects.
TEST(Sheets, AMistypedPointIsRefusedAndNamed) {
    for (const double pixels : {118.0, 1e5})
        for (const size_t points : {4U, 5U, 6U, 9U, 20U, 60U})
            for (unsigned trial = 0; trial < trials; trial++) {
                Scan scan = scan_of(points, 1, 0, trial);
                const size_t wrong = scan.any_point();
                scan.spoil(wrong, pixels);
                const sheet_verdict verdict = scan.check();
                SCOPED_TRACE(testing::Message() << pixels << " " << points << " " << trial);
                if (verdict == SHEET_SUSPECTS && points < 6 && pixels < 1000) {
                    EXPECT_TRUE(scan.points[wrong].is_suspect);
                    continue;
                }
                EXPECT_EQ(verdict, SHEET_BLUNDERS);
                EXPECT_EQ(left_out(scan), std::vector<size_t>{wrong});
            }
}

TEST(Sheets, ManyGoodPointsShowASmallBlunder) {
    for (unsigned trial = 0; trial < trials; trial++) {
        Scan scan = scan_of(30, 0.5, 0, trial);
        scan.spoil(20, 9);
        EXPECT_EQ(scan.check(), SHEET_BLUNDERS) << trial;
    }
}

TEST(Sheets, AFewPixelsAreHonestHoweverExactTheOthers) {
    Scan scan = scan_of(30, 0, 0, 0);
    scan.spoil(20, 4);
    EXPECT_EQ(scan.check(), SHEET_SOUND);
}

TEST(Sheets, BlundersDoNotHideEachOtherOrBehindABend) {
    for (const double bend : {0.0, 15.0})
        for (unsigned trial = 0; trial < trials; trial++) {
            Scan scan = scan_of(24, 1, bend, trial);
            std::swap(scan.points[1].ground, scan.points[7].ground);
            scan.spoil(15, 118);
            EXPECT_EQ(scan.check(), SHEET_BLUNDERS) << trial;
            EXPECT_EQ(left_out(scan), (std::vector<size_t>{1, 7, 15})) << trial;
        }
}

TEST(Sheets, AHigherOrderNeverSwallowsABlunder) {
    for (const size_t points : {8U, 9U, 12U, 16U})
        for (unsigned trial = 0; trial < trials; trial++) {
            Scan scan = scan_of(points, 1, 15, trial);
            scan.spoil(scan.any_point(), 118);
            EXPECT_NE(scan.check(), SHEET_SOUND) << points << " " << trial;
        }
}

TEST(Sheets, AGrossErrorAmongThreeShowsInThePixelsShape) {
    for (unsigned trial = 0; trial < trials; trial++) {
        Scan scan = scan_of(3, 1, 0, trial);
        scan.spoil(scan.any_point(), 1e5);
        EXPECT_EQ(scan.check(), SHEET_MISSHAPEN) << trial;
    }
}

TEST(Sheets, PointsAlongOneEdgeAreRefused) {
    for (unsigned trial = 0; trial < trials; trial++) {
        Scan scan = scan_of(9, 1, 0, trial);
        scan.points = {scan.points[0], scan.points[5], scan.points[1]};
        EXPECT_EQ(scan.check(), SHEET_IN_A_LINE) << trial;
    }
}

} // namespace
