// The headers that most source files need. The compiler reads them once for the whole build, and
// the Jamroot has it put the result before every file. No file includes this one, and `./dev lint`
// compiles each without it.

#ifndef IGH_PRECOMPILED_HPP // GCC warns of `#pragma once` in the file that it is asked to compile.
#define IGH_PRECOMPILED_HPP

#include <boost/graph/graph_traits.hpp>
#include <boost/multiprecision/cpp_int.hpp>
#include <boost/property_map/property_map.hpp>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cmath>
#include <cstring>
#include <deque>
#include <filesystem>
#include <fstream>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <random>
#include <set>
#include <span>
#include <sstream>
#include <unordered_map>
#include <variant>

#endif
