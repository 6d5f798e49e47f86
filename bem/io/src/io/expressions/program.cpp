#include "io/expressions/program.hpp"

#include <cmath>
#include <functional>
#include <stdexcept>

#include <muParserBytecode.h>

namespace kerf::io {

namespace {

using Kind = Instruction::Kind;

template <class Operation>
Instruction operation(Landmark landmark) {
  return {.kind = Kind::binary,
          .binary = [](double a, double b) { return static_cast<double>(Operation()(a, b)); },
          .landmark = landmark};
}

/// The signs + and - are functions of muParser's own, and have no landmark.
template <class... Arguments>
Landmark landmark_of(double (*evaluate)(Arguments...),
                     std::span<const Function<Arguments...>> functions) {
  for (const auto& function : functions) {
    if (function.evaluate == evaluate) return function.landmark;
  }
  return Landmark::none;
}

Instruction call(const mu::SToken& token) {
  if (token.Fun.argc == 1) {
    const auto f = reinterpret_cast<double (*)(double)>(token.Fun.cb._pRawFun);
    return {.kind = Kind::unary, .unary = f, .landmark = landmark_of(f, unary_functions())};
  }
  const auto f = reinterpret_cast<double (*)(double, double)>(token.Fun.cb._pRawFun);
  return {.kind = Kind::binary, .binary = f, .landmark = landmark_of(f, binary_functions())};
}

Instruction translate(const mu::SToken& token, const double* variables) {
  using enum Landmark;
  switch (token.Cmd) {
    case mu::cmVAL:
      return {.kind = Kind::constant, .value = token.Val.data2};
    case mu::cmVAR:
      return {.kind = Kind::variable, .index = static_cast<int>(token.Val.ptr - variables)};
    case mu::cmFUNC:
      return call(token);
    case mu::cmIF:
      return {.kind = Kind::branch, .index = token.Oprt.offset};
    case mu::cmELSE:
      return {.kind = Kind::skip, .index = token.Oprt.offset};
    case mu::cmENDIF:
    case mu::cmEND:
      return {};
    case mu::cmADD:
      return operation<std::plus<>>(none);
    case mu::cmSUB:
      return operation<std::minus<>>(none);
    case mu::cmMUL:
      return operation<std::multiplies<>>(none);
    case mu::cmDIV:
      return operation<std::divides<>>(quotient);
    case mu::cmPOW:
      return {.kind = Kind::binary,
              .binary = [](double a, double b) { return std::pow(a, b); },
              .landmark = power};
    case mu::cmLT:
      return operation<std::less<>>(switch_where_equal);
    case mu::cmLE:
      return operation<std::less_equal<>>(switch_where_equal);
    case mu::cmGT:
      return operation<std::greater<>>(switch_where_equal);
    case mu::cmGE:
      return operation<std::greater_equal<>>(switch_where_equal);
    case mu::cmEQ:
      return operation<std::equal_to<>>(switch_where_equal);
    case mu::cmNEQ:
      return operation<std::not_equal_to<>>(switch_where_equal);
    case mu::cmLAND:
      return operation<std::logical_and<>>(logical);
    case mu::cmLOR:
      return operation<std::logical_or<>>(logical);
    default:
      throw std::logic_error("muParser has compiled an operation that kerf does not know.");
  }
}

}  // namespace

Program program_of(const mu::ParserByteCode& code, const double* variables) {
  Program program;
  for (const mu::SToken& token : std::span(code.GetBase(), code.GetSize())) {
    program.push_back(translate(token, variables));
  }
  return program;
}

}  // namespace kerf::io
