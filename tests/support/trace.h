// The calls of sgb that a test's shell made, from bash's own trace of it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

struct Call {
    std::filesystem::path folder; // the working one
    std::vector<std::string> arguments;
};

// Lines of bash that trace what follows to that file.
std::string tracing_to(const std::filesystem::path &file);

std::optional<Call> last_call_of_sgb(const std::string &trace);
