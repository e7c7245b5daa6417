#include "support/route.h"

Route::Route(const std::string &from, const std::string &to, std::vector<std::string> options)
    : handle(nullptr, sgb_route_close) {
    std::vector<const char *> words(options.size() + 1);
    for (size_t i = 0; i < options.size(); i++)
        words[i] = options[i].c_str();
    handle.reset(sgb_route_open(from.c_str(), to.c_str(), words.data(), &error));
}

Points Route::operator()(const Points &points, std::vector<sgb_status> *statuses) const {
    EXPECT_NE(handle, nullptr) << error.message;
    std::array<std::vector<double>, 3> axes;
    for (const auto &point : points)
        for (size_t axis = 0; axis < 3; axis++)
            axes[axis].push_back(point[axis]);
    if (statuses != nullptr)
        statuses->resize(points.size());
    sgb_transform(handle.get(), points.size(), axes[0].data(), axes[1].data(), axes[2].data(),
                  statuses != nullptr ? statuses->data() : nullptr);
    Points results;
    for (size_t i = 0; i < points.size(); i++)
        results.push_back({axes[0][i], axes[1][i], axes[2][i]});
    return results;
}

std::string Route::description() const {
    if (handle == nullptr)
        return error.message;
    std::string text(sgb_route_describe(handle.get(), nullptr, 0), '\0');
    sgb_route_describe(handle.get(), text.data(), text.size() + 1);
    return text;
}
