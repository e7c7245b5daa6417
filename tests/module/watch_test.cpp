// The guard's rules for single points, through each call of PROJ that moves or copies. On a libproj
// that binds its own symbols they are the work of a watch.
#include "support/oracle.h"

#include <cmath>
#include <memory>
#include <proj.h>

namespace {

using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;

Object own(PJ *object) {
    return {object, proj_destroy};
}

// Aratu has a translation for the Campos basin (EPSG:5052), and none for Brasilia.
constexpr Point campos = {-22, -40, 0}, brasilia = {-15.8, -47.9, 0};

double miss_from_campos(double latitude, double longitude) {
    const oracle::Frame aratu = {"aratu",
                                 6378388,
                                 297,
                                 {},
                                 oracle::Frame::Translation,
                                 {-160.31L + 67.35L, 314.82L - 3.88L, -142.25L + 38.22L}};
    const Point expected = oracle::transform(aratu, oracle::frame("sirgas2000"), campos);
    return oracle::miss({{latitude, longitude, 0}}, oracle::flattened({expected}));
}

Object from_aratu(PJ_CONTEXT *context = nullptr) {
    return own(proj_create_crs_to_crs(context, "EPSG:4208", "EPSG:4674", nullptr));
}

PJ_COORD coordinate(const Point &point) {
    return proj_coord(point[0], point[1], point[2], HUGE_VAL);
}

TEST(Watched, AnArrayFailsOnlyThePointOutside) {
    const Object shift = from_aratu();
    PJ_COORD points[] = {coordinate(brasilia), coordinate(campos)};
    EXPECT_EQ(proj_trans_array(shift.get(), PJ_FWD, 2, points),
              PROJ_ERR_COORD_TRANSFM_OUTSIDE_PROJECTION_DOMAIN);
    EXPECT_TRUE(std::isinf(points[0].v[0]));
    EXPECT_LT(miss_from_campos(points[1].v[0], points[1].v[1]), 1e-3);
    PJ_COORD inside = coordinate(campos);
    EXPECT_EQ(proj_trans_array(shift.get(), PJ_FWD, 1, &inside), 0);
}

TEST(Watched, ColumnsKeepTheirStridesLengthsAndConstants) {
    const Object shift = from_aratu();
    Point points[] = {brasilia, campos, campos};
    double height = 7;
    EXPECT_EQ(proj_trans_generic(shift.get(), PJ_FWD, &points[0][0], sizeof(Point), 3,
                                 &points[0][1], sizeof(Point), 2, &height, 0, 1, nullptr, 0, 5),
              2U);
    EXPECT_TRUE(std::isinf(points[0][0]));
    EXPECT_LT(miss_from_campos(points[1][0], points[1][1]), 1e-3);
    EXPECT_EQ(points[2], campos);
    EXPECT_EQ(height, 7);
}

TEST(Watched, CopiesAreGuardedAfterTheOriginalIsGone) {
    Object shift = from_aratu();
    const Object clone = own(proj_clone(nullptr, shift.get()));
    const Object east_first = own(proj_normalize_for_visualization(nullptr, shift.get()));
    shift.reset();
    EXPECT_TRUE(std::isinf(proj_trans(clone.get(), PJ_INV, coordinate(brasilia)).v[0]));
    EXPECT_TRUE(std::isinf(proj_trans(east_first.get(), PJ_FWD, proj_coord(-48, -16, 0, 0)).v[0]));
    const PJ_COORD moved = proj_trans(east_first.get(), PJ_FWD, proj_coord(-40, -22, 0, 0));
    EXPECT_LT(miss_from_campos(moved.v[1], moved.v[0]), 1e-3);
}

TEST(Watched, ARefusalLeavesAnErrorWithAMessage) {
    PJ_CONTEXT *context = proj_context_create();
    EXPECT_EQ(proj_create_crs_to_crs(context, "EPSG:4618", "+proj=longlat +ellps=GRS80", nullptr),
              nullptr);
    EXPECT_NE(proj_context_errno_string(context, proj_context_errno(context)), nullptr);
    proj_context_destroy(context);
}

TEST(Watched, HayfordIsWarnedOfInAnotherContextAndLateInALongRun) {
    PJ_CONTEXT *first = proj_context_create(), *second = proj_context_create();
    Object shift =
        own(proj_create_crs_to_crs(first, "+proj=longlat +ellps=intl", "EPSG:4326", nullptr));
    auto said_for = [&](double longitude, double latitude, int count) {
        testing::internal::CaptureStderr();
        for (int i = 0; i < count; i++)
            proj_trans(shift.get(), PJ_FWD, proj_coord(longitude, latitude, 0, 0));
        return testing::internal::GetCapturedStderr();
    };
    EXPECT_EQ(said_for(2, 41, 1500), "");
    proj_assign_context(shift.get(), second);
    proj_context_destroy(first);
    EXPECT_THAT(said_for(-47, -20, 100), HasSubstr("Hayford"));
    shift.reset();
    proj_context_destroy(second);
}

TEST(Watched, ASuggestedOperationIsOneOfTheListThatIsShown) {
    const Object aratu = own(proj_create(nullptr, "EPSG:4208"));
    const Object sirgas = own(proj_create(nullptr, "EPSG:4674"));
    PJ_OPERATION_FACTORY_CONTEXT *criteria =
        proj_create_operation_factory_context(nullptr, nullptr);
    proj_operation_factory_context_set_spatial_criterion(
        nullptr, criteria, PROJ_SPATIAL_CRITERION_PARTIAL_INTERSECTION);
    PJ_OBJ_LIST *list = proj_create_operations(nullptr, aratu.get(), sirgas.get(), criteria);
    EXPECT_EQ(proj_get_suggested_operation(nullptr, list, PJ_FWD, coordinate(brasilia)), -1);
    const int index = proj_get_suggested_operation(nullptr, list, PJ_FWD, coordinate(campos));
    const Object chosen = own(proj_list_get(nullptr, list, index));
    const PJ_COORD moved = proj_trans(chosen.get(), PJ_FWD, coordinate(campos));
    EXPECT_LT(miss_from_campos(moved.v[0], moved.v[1]), 1e-3);
    proj_list_destroy(list);
    proj_operation_factory_context_destroy(criteria);
}

} // namespace
