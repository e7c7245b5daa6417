#include "support/networks.h"

#include <cmath>

using namespace oracle;

Point helmert(const Seven &parameters, const Point &xyz) {
    const double unit = M_PI / 648000, m = 1 + parameters[6] * 1e-6;
    const double rx = parameters[3] * unit, ry = parameters[4] * unit, rz = parameters[5] * unit;
    const auto [x, y, z] = xyz;
    return {m * (x - rz * y + ry * z) + parameters[0], m * (rz * x + y - rx * z) + parameters[1],
            m * (-ry * x + rx * y + z) + parameters[2]};
}

Network::Network(size_t count, double degrees, const Seven &parameters, unsigned seed) {
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> unit(-1, 1);
    while (source.size() < count) {
        source.push_back(
            to_xyz(frame("sad69"), {-15.8 + degrees * unit(random), -47.9 + degrees * unit(random),
                                    600 + 400 * unit(random)}));
        target.push_back(helmert(parameters, source.back()));
    }
}

Network &Network::disturb(double sigma, unsigned seed) {
    std::mt19937 random(seed);
    std::normal_distribution<double> noise(0, sigma);
    for (size_t i = 0; i < target.size(); i++)
        for (double &coordinate : target[i])
            coordinate += noise(random) * (sigmas.empty() ? 1 : sigmas[i]);
    return *this;
}

Network Network::geographic() const {
    Network turned = *this;
    for (size_t i = 0; i < source.size(); i++) {
        turned.source[i] = to_geographic(frame("sad69"), source[i]);
        turned.target[i] = to_geographic(frame("sirgas2000"), target[i]);
    }
    return turned;
}

std::string Network::csv(bool xyz) const {
    std::string text = xyz ? "id,src_x,src_y,src_z,dst_x,dst_y,dst_z\n"
                           : "id,src_lat,src_lon,src_h,dst_lat,dst_lon,dst_h\n";
    const auto sources = split(print_points(source, ","), '\n'),
               targets = split(print_points(target, ","), '\n');
    for (size_t i = 0; i < source.size(); i++)
        text += "P" + std::to_string(i) + "," + sources[i] + "," + targets[i] + "\n";
    return text;
}

Fit::Fit(const Network &network, const char *model, std::vector<const char *> options,
         bool geographic)
    : handle(nullptr, sgb_fit_free), count(network.source.size()) {
    std::vector<std::string> ids(count);
    std::vector<sgb_pair> pairs(count);
    for (size_t i = 0; i < count; i++) {
        ids[i] = "P" + std::to_string(i);
        pairs[i].id = ids[i].c_str();
        std::copy_n(network.source[i].begin(), 3, pairs[i].source);
        std::copy_n(network.target[i].begin(), 3, pairs[i].target);
        std::fill_n(pairs[i].sigma, 3, network.sigmas.empty() ? 0 : network.sigmas[i]);
    }
    options.push_back(nullptr);
    handle.reset(sgb_fit_pairs(geographic ? "sad69" : nullptr, geographic ? "sirgas2000" : nullptr,
                               model, pairs.data(), count, options.data(), &error));
    values.fill(NAN);
    if (handle)
        sgb_fit_parameters(handle.get(), values.data(), sigmas.data());
}

Point Fit::residual(size_t index) const {
    Point neu{NAN, NAN, NAN};
    if (handle)
        sgb_fit_residual(handle.get(), index, neu.data());
    return neu;
}

std::vector<size_t> Fit::outliers() const {
    std::vector<size_t> found;
    Point unused{};
    EXPECT_NE(handle, nullptr) << error.message;
    for (size_t i = 0; handle && i < count; i++)
        if (sgb_fit_residual(handle.get(), i, unused.data()) != 0)
            found.push_back(i);
    return found;
}
