// The random.* and randomDistrubution.* calls. The generator is Park and Miller's minimal standard.

#include "Atto24/Library/Calls.h"

#include <cmath>

namespace attort::atto24 {
namespace {

using Kind = Distribution::Kind;

constexpr uint32_t modulus = 2147483647;
constexpr uint64_t multiplier = 16807;

uint32_t stateFor(int32_t seed) {
  uint32_t state = static_cast<uint32_t>(seed) % modulus;
  return state != 0 ? state : modulus - 1;
}

uint32_t draw(Generator &generator) {
  // The modulus is 2^31 - 1, so the high bits of the product fold onto the low ones.
  uint64_t product = generator.state * multiplier;
  auto folded = static_cast<uint32_t>((product & modulus) + (product >> 31));
  return generator.state = folded >= modulus ? folded - modulus : folded;
}

int32_t drawByWeight(Generator &generator, const Vector<double> &sums) {
  draw(generator); // The original drew twice, and programs' sequences depend on it.
  double point = static_cast<double>(draw(generator) - 1) / (modulus - 1) * sums.back();
  return static_cast<int32_t>(std::upper_bound(sums.begin(), sums.end() - 1, point) - sums.begin());
}

Distribution *findDistribution(int32_t id) {
  DistributionUse *use = caller->objects.distributions.find(id);
  return use ? use->shared : nullptr;
}

} // namespace

extern "C" int32_t atto24_random_new(int32_t seed, int32_t &id) {
  return caller->objects.generators.add({stateFor(seed), {}}, id);
}

extern "C" int32_t atto24_random_set_seed(int32_t id, int32_t seed) {
  Generator *generator = caller->objects.generators.find(id);
  if (generator)
    generator->state = stateFor(seed);
  return generator != nullptr;
}

extern "C" int64_t atto24_random_get(int32_t id) {
  Generator *generator = caller->objects.generators.find(id);
  if (!generator)
    return noAnswer;
  const Distribution *distribution = generator->distribution.shared;
  if (!distribution || distribution->kind == Kind::Unset)
    return draw(*generator);
  if (distribution->kind == Kind::Uniform && distribution->min < distribution->max) [[likely]] {
    auto min = static_cast<uint32_t>(distribution->min);
    return static_cast<int32_t>(min + (draw(*generator) % (distribution->max - min)));
  }
  if (distribution->kind == Kind::Weights)
    return drawByWeight(*generator, distribution->runningSums);
  if (distribution->kind == Kind::Uniform)
    fail("the distribution's range, from %d up to %d, is empty", distribution->min,
         distribution->max);
  else
    fail("the distribution's weights must not be negative, and need a finite sum above 0");
  return noAnswer;
}

extern "C" int32_t atto24_random_set_distribution(int32_t id, int32_t distributionId) {
  Generator *generator = caller->objects.generators.find(id);
  Distribution *distribution = generator ? findDistribution(distributionId) : nullptr;
  if (!distribution)
    return false;
  ++distribution->users;
  generator->distribution.release();
  generator->distribution = {distribution};
  return true;
}

extern "C" int32_t atto24_random_free(int32_t id) { return caller->objects.generators.free(id); }

extern "C" int32_t atto24_distribution_new(int32_t &id) {
  auto *distribution = static_cast<Distribution *>(std::calloc(1, sizeof(Distribution)));
  if (!distribution)
    return failForLackOfMemory();
  distribution->users = 1;
  if (caller->objects.distributions.add({distribution}, id))
    return true;
  std::free(distribution);
  return false;
}

extern "C" int32_t atto24_distribution_set_weights(int32_t id,
                                                   const std::span<const double> &weights) {
  Distribution *distribution = findDistribution(id);
  if (!distribution)
    return false;
  if (!distribution->runningSums.resize(weights.size()))
    return failForLackOfMemory();
  double sum = 0;
  for (size_t index = 0; index < weights.size(); ++index)
    distribution->runningSums[index] = sum += weights[index];
  bool usable = sum > 0 && std::isfinite(sum) &&
                std::ranges::none_of(weights, [](double weight) { return weight < 0; });
  distribution->kind = usable ? Kind::Weights : Kind::BadWeights;
  return true;
}

extern "C" int32_t atto24_distribution_set_uniform(int32_t id, int32_t min, int32_t max) {
  Distribution *distribution = findDistribution(id);
  if (!distribution)
    return false;
  distribution->kind = Kind::Uniform;
  distribution->min = min;
  distribution->max = max;
  return true;
}

extern "C" int32_t atto24_distribution_free(int32_t id) {
  return caller->objects.distributions.free(id);
}

} // namespace attort::atto24
