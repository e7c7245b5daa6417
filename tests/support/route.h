// The public C API, with ownership.
#pragma once

#include "sgb.h"
#include "support/shell.h"

#include <memory>

class Route {
  public:
    Route(const std::string &from, const std::string &to, std::vector<std::string> options = {});

    // Fails the test when the route did not open. Statuses go to `statuses`, if given.
    Points operator()(const Points &points, std::vector<sgb_status> *statuses = nullptr) const;
    std::string description() const;

    sgb_error error{};
    std::unique_ptr<sgb_route, decltype(&sgb_route_close)> handle;
};
