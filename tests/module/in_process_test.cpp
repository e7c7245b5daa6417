// The module's sources are linked into this program, so the sanitizers watch them inside PROJ.
#include "support/oracle.h"

#include <clocale>
#include <cmath>
#include <memory>
#include <proj.h>
#include <random>
#include <thread>

namespace {

class Operation {
  public:
    explicit Operation(const std::string &definition)
        : context(proj_context_create(), proj_context_destroy),
          pj(proj_create(context.get(), definition.c_str()), proj_destroy) {}

    bool exists() const {
        return pj != nullptr;
    }

    // Latitude and longitude in degrees.
    Point angular(const Point &p, PJ_DIRECTION direction = PJ_FWD) const {
        const Point q = plain({proj_torad(p[1]), proj_torad(p[0]), p[2]}, direction);
        return {proj_todeg(q[1]), proj_todeg(q[0]), q[2]};
    }

    Point plain(const Point &p, PJ_DIRECTION direction = PJ_FWD) const {
        const PJ_COORD q = proj_trans(pj.get(), direction, proj_coord(p[0], p[1], p[2], 0));
        return {q.v[0], q.v[1], q.v[2]};
    }

  private:
    std::unique_ptr<PJ_CONTEXT, decltype(&proj_context_destroy)> context;
    std::unique_ptr<PJ, decltype(&proj_destroy)> pj;
};

const char *const psad56 = "+ellps=intl +da=-228 +df=-1.41114977712e-5 +dx=-225 +dy=102 +dz=-326";

using Module = Shell;

TEST_F(Module, MatchesStockMolodenskyAndInvertsExactlyOverTheGlobe) {
    const Operation ours(std::string("+proj=molodensky_sgb ") + psad56);
    const Operation stock(std::string("+proj=molodensky +abridged ") + psad56);
    const Operation stc("+proj=ibge_stc_correction");
    std::mt19937 random(7);
    std::uniform_real_distribution<double> unit(-1, 1);
    for (int i = 0; i < 20000; i++) {
        const Point p = {89.98 * unit(random), 180 * unit(random), 5000 * unit(random)};
        ASSERT_LT(oracle::miss({ours.angular(p)}, {stock.angular(p)}), 1e-6);
        ASSERT_LT(oracle::miss({ours.angular(ours.angular(p), PJ_INV)}, {p}), 1e-6) << p[0];
        const Point xyz = oracle::to_xyz(oracle::frame("sad69"), p);
        ASSERT_LT(oracle::miss_xyz({stc.plain(stc.plain(xyz), PJ_INV)}, {xyz}), 1e-6);
    }
}

TEST_F(Module, PoleOrNanFailsThatPointAlone) {
    const Operation molodensky("+proj=molodensky_sgb +set=corrego-1983");
    const Operation stc("+proj=ibge_stc_correction");
    for (const PJ_DIRECTION direction : {PJ_FWD, PJ_INV}) {
        for (const Point &bad :
             Points{{90, 0, 0}, {-90, 10, 0}, {NAN, 0, 0}, {0, NAN, 0}, {0, 0, NAN}}) {
            EXPECT_FALSE(std::isfinite(molodensky.angular(bad, direction)[0])) << bad[0];
            EXPECT_NEAR(molodensky.angular({-20, -47, 0}, direction)[0], -20, 1e-3);
        }
        EXPECT_FALSE(std::isfinite(stc.plain({1, 1, NAN}, direction)[0]));
        EXPECT_NEAR(stc.plain({0, 0, 0}, direction)[2], direction == PJ_FWD ? 4.5 : -4.5, 1e-5);
    }
}

TEST_F(Module, RefusedDefinitionsLeakNothing) {
    for (const char *rest : {"", "+set=x", "+set=corrego-1983 +dx=1", "+ellps=x", "+dq=1"})
        EXPECT_FALSE(Operation(std::string("+proj=molodensky_sgb ") + rest).exists()) << rest;
}

TEST_F(Module, ServesThreadsThatStartAtOnce) {
    std::vector<double> misses(8, INFINITY);
    std::vector<std::thread> threads;
    threads.reserve(misses.size());
    for (double &miss : misses)
        threads.emplace_back([&miss] {
            const Operation operation("+proj=molodensky_sgb +set=corrego-1983");
            const Points input = oracle::brazil(500);
            Points output;
            for (const auto &point : input)
                output.push_back(operation.angular(point));
            miss = oracle::miss(
                output, oracle::transform(oracle::frame("corrego"), oracle::frame("sad69"), input));
        });
    for (auto &thread : threads)
        thread.join();
    EXPECT_THAT(misses, testing::Each(testing::Lt(1e-6)));
}

TEST_F(Module, IgnoresADecimalCommaLocale) {
    ok("localedef -i pt_BR -f UTF-8 ./pt_BR.UTF-8");
    setenv("LOCPATH", folder.c_str(), 1);
    ASSERT_NE(std::setlocale(LC_NUMERIC, "pt_BR.UTF-8"), nullptr);
    unsetenv("LOCPATH"); // glibc's newlocale leaks while it is set
    EXPECT_STREQ(std::localeconv()->decimal_point, ",");
    const Operation operation("+proj=molodensky_sgb +a=6378388.0 +rf=297.0 +da=-228 "
                              "+df=-1.41114977712e-5 +dx=-138.70 +dy=164.40 +dz=34.40");
    const Point got = operation.angular({-20, -47, 700});
    EXPECT_NE(std::setlocale(LC_NUMERIC, "C"), nullptr);
    EXPECT_LT(oracle::miss({got}, {{-19.999844635, -46.999897930, 703.7437}}), 1e-4);
}

} // namespace
