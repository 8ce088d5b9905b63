#pragma once

#include <boost/multiprecision/cpp_int.hpp>

namespace igh {

/// An integer of any size. It has no expression templates, so `auto` is safe with it.
using big_integer = boost::multiprecision::number<boost::multiprecision::cpp_int_backend<>,
                                                  boost::multiprecision::et_off>;

} // namespace igh
