#include "attoc/Analysis/CellKinds.h"

#include "attoc/Analysis/Dataflow.h"

#include "abi/Conversions.h"

#include <numeric>

namespace attoc::air {

namespace {

/// News travels through memory once in each, and real programs need three or four.
constexpr unsigned mostRounds = 8;
constexpr size_t mostFields = 48;
constexpr uint32_t mostLocals = 64;
constexpr int32_t largestSmallInt = 1 << 24;

/// A bit for each object: the low half for the image's, the high half for the heap's. Where there
/// are more than that, some share.
using Objects = uint64_t;
constexpr Objects heapObjects = ~Objects{0} << 32;

/// The numbers that are `offset` plus a multiple of `stride`.
struct Congruence {
  int32_t offset = 0;
  uint32_t stride = 1;

  static Congruence of(int64_t offset, uint64_t stride) {
    if (stride > largestSmallInt || std::abs(offset) > INT32_MAX)
      return {};
    auto modulus = static_cast<int64_t>(stride);
    return {static_cast<int32_t>(stride ? ((offset % modulus) + modulus) % modulus : offset),
            static_cast<uint32_t>(stride)};
  }
  int64_t distanceTo(Congruence other) const { return std::abs(int64_t{offset} - other.offset); }
  Congruence operator|(Congruence other) const {
    return of(offset, std::gcd<int64_t>(std::gcd(stride, other.stride), distanceTo(other)));
  }
  bool meets(Congruence other) const {
    uint32_t common = std::gcd(stride, other.stride);
    return (common ? distanceTo(other) % common : distanceTo(other)) == 0;
  }
  bool operator==(const Congruence &) const = default;
};

/// What a value may be.
struct Shape {
  Objects objects = 0;
  std::optional<Congruence> place = {}; ///< Nothing until a path has brought one.
  KindSet kinds = {};

  bool merge(const Shape &other) {
    Shape old = *this;
    objects |= other.objects;
    kinds = kinds | other.kinds;
    // A 0 beside a pointer is the null pointer, or a variable that has not been set yet.
    bool isNull = other.objects == 0 && other.place == Congruence{0, 0};
    if (!old.place || (old.objects == 0 && old.place == Congruence{0, 0} && other.objects != 0))
      place = other.place ? other.place : place;
    else if (other.place && !(isNull && objects != 0))
      place = *place | *other.place;
    return *this != old;
  }
  bool operator==(const Shape &) const = default;
};

/// By RegisterNumbers.
struct Shapes : std::vector<Shape> {
  using vector::vector;

  bool merge(const Shapes &other) {
    bool hasChanged = false;
    for (auto [mine, theirs] : llvm::zip(*this, other))
      hasChanged |= mine != theirs && mine.merge(theirs);
    return hasChanged;
  }
};

KindSet kindsOf(CellKind kind) {
  return {false, kind == CellKind::Single, kind == CellKind::Double};
}

const DataObject *objectAt(const Machine &machine, int64_t address) {
  auto found = llvm::partition_point(
      machine.data, [&](const DataObject &object) { return object.span.end <= address; });
  return found != machine.data.end() && found->span.begin <= address ? &*found : nullptr;
}

} // namespace

class CellKinds::Solver {
public:
  explicit Solver(CellKinds &result)
      : result(result), module(result.module), machine(*module.machine),
        entries(module.functions.size(), Shapes(module.registers.size())), returns(entries),
        memories(module.memories.size()) {
    for (const DataObject &object : machine.data)
      if (object.isVariable) {
        variables[object.span.begin] = {0, Congruence{0, 0}, kindsOf(object.kind)};
      } else {
        Objects bit = Objects{1} << bits.size() % 32;
        store({bits[object.span.begin] = bit, Congruence()}, {0, {}, kindsOf(object.kind)});
      }
  }

  void run() {
    // The tiers are made from the same code, so one tells all.
    bool tier = llvm::any_of(module.functions, std::mem_fn(&Function::isSpeculative));
    for (unsigned round = 0; round < mostRounds && std::exchange(memoryHasChanged, false);
         ++round) {
      FunctionQueue queue(module);
      queue.drain([&](FunctionId id) {
        if (module.functions[id].isSpeculative == tier)
          visit(id, queue);
      });
    }
    conclude();
  }

private:
  struct Field {
    Congruence place;
    Shape held;
  };

  struct Access {
    Shape address;
    KindSet stored;
  };

  void conclude() {
    KindSet strays;
    for (const auto &[key, access] : accesses)
      if (access.address.objects == 0)
        strays = strays | access.stored;
    for (const auto &[key, access] : accesses) {
      Shape address = access.address.objects ? access.address : Shape{~Objects{0}, Congruence()};
      KindSet held = load(address).kinds | strays;
      result.predictions[key] = {held, access.stored, address.place && address.place->stride != 1,
                                 load(address, /*isExact=*/true).kinds};
    }
    for (const auto &[address, held] : variables)
      result.variables[address] = held.kinds;
    for (const Shape &held : memories)
      result.memories.push_back(held.kinds);
  }

  Shape load(const Shape &address, bool isExact = false) const {
    Shape found;
    for (Objects rest = address.objects; rest && address.place; rest &= rest - 1)
      for (const Field &field : objects[std::countr_zero(rest)])
        if (isExact ? field.place == address.place : field.place.meets(*address.place))
          found.merge(field.held);
    return found;
  }

  void store(const Shape &address, const Shape &value) {
    for (Objects rest = address.objects; rest && address.place; rest &= rest - 1) {
      std::vector<Field> &fields = objects[std::countr_zero(rest)];
      Congruence place = fields.size() < mostFields ? *address.place : Congruence();
      auto found = llvm::find_if(fields, [&](const Field &field) { return field.place == place; });
      Field &field = found != fields.end() ? *found : fields.emplace_back(Field{place, {}});
      memoryHasChanged |= field.held.merge(value);
    }
  }

  Shape ofConstant(Value constant) const {
    double x =
        isFloat(constant.type()) ? constant.asDouble() : static_cast<double>(constant.asSigned());
    int32_t whole = attort::wrapToInt(x);
    if (Value::f64(whole) != Value::f64(x))
      return {0, Congruence(),
              kindsOf(static_cast<float>(x) == x ? CellKind::Single : CellKind::Double)};
    const DataObject *object = objectAt(machine, whole);
    return {object && object->span.begin == x ? bits.lookup(object->span.begin) : 0,
            Congruence{whole, 0},
            {.ints = std::abs(x) > largestSmallInt}};
  }

  static Shape ofArithmetic(const Instruction &instruction, const Shape &a, const Shape &b) {
    Shape shape;
    Op op = instruction.op;
    bool subtracts = op == Op::Sub || op == Op::FSub;
    bool adds = op == Op::Add || op == Op::FAdd;
    if (adds || subtracts) {
      // Any number may happen to be an address in the image, so a pointer to the heap counts first.
      Objects other = adds ? b.objects : 0;
      bool isHeapLeft = a.objects & heapObjects;
      bool isHeapRight = other & heapObjects;
      shape.objects = isHeapLeft == isHeapRight ? a.objects | other
                      : isHeapLeft              ? a.objects
                                                : other;
    }
    if (a.place && b.place) {
      auto [x, xStride] = *a.place;
      auto [y, yStride] = *b.place;
      if (adds || subtracts)
        shape.place =
            Congruence::of(adds ? int64_t{x} + y : int64_t{x} - y, std::gcd(xStride, yStride));
      else if ((op == Op::Mul || op == Op::FMul) && (xStride == 0 || yStride == 0))
        shape.place = Congruence::of(int64_t{x} * y,
                                     std::abs((int64_t{xStride} * y) + (int64_t{yStride} * x)));
      else
        shape.place = Congruence();
    }

    // Whoever writes `addf` or `div` is thinking of fractions; `inc` and `mod` serve ints as well.
    Type type = instruction.result.type();
    bool counts = op == Op::FAdd && instruction.operands[1].isConstant() &&
                  std::abs(instruction.operands[1].asDouble()) == 1;
    bool isWhole = !(a.kinds | b.kinds).hasFractions() && (counts || op == Op::FRem);
    shape.kinds = !isFloat(type) || isWhole
                      ? KindSet{.ints = !isFloat(type) || type == Type::F64}
                      : kindsOf(type == Type::F32 ? CellKind::Single : CellKind::Double);
    return shape;
  }

  /// The library gives a new object or leads into one that it was given, and may copy among those.
  Shape ofRuntimeCall(const Instruction &call, llvm::ArrayRef<Shape> operands) {
    const Extern &callee = module.externs[call.external()];
    if (callee.behaviour != Extern::Behaviour::Any)
      return {
          0, Congruence(), {.ints = !isFloat(callee.result), .doubles = isFloat(callee.result)}};
    Shape given = {0, Congruence()};
    Shape numbers;
    unsigned pointers = 0;
    for (auto [operand, shape] : llvm::zip(call.operands, operands)) {
      if (isFloat(operand.type())) {
        numbers.merge(shape);
      } else {
        given.objects |= shape.objects;
        pointers += shape.objects != 0;
      }
    }
    store(given, numbers);
    if (pointers > 1)
      store(given, load(given));
    Objects &fresh = allocations[call.location.address];
    if (!fresh)
      fresh = Objects{1} << (32 + (allocations.size() % 32));
    lastCall = {given, fresh};
    return {};
  }

  Shape ofLoad(const Instruction &instruction) const {
    if (module.memories[instruction.memory()].storage != Memory::Storage::Private)
      return isFloat(instruction.result.type()) ? memories[instruction.memory()]
                                                : Shape{0, Congruence(), {.ints = true}};
    // The result of the call just before.
    auto [given, fresh] = lastCall;
    if (!isFloat(instruction.result.type()))
      return {fresh | (given.objects & heapObjects), Congruence{0, 0}, {.ints = true}};
    return given.objects ? load(given) : Shape{0, Congruence(), {.doubles = true}};
  }

  Shape ofCellAccess(const Instruction &instruction, llvm::ArrayRef<Shape> operands) {
    Shape address = operands[0];
    Shape value = instruction.op == Op::CellStore ? operands.back() : Shape();
    if (instruction.operands[0].isConstant()) {
      const DataObject *object = objectAt(machine, instruction.operands[0].asSigned());
      address.objects = object ? bits.lookup(object->span.begin) : 0;
      if (object && object->isVariable) {
        Shape &held = variables[object->span.begin];
        memoryHasChanged |= held.merge(value);
        return held;
      }
    }
    Access &access = accesses[keyOf(instruction)];
    access.address.merge(address);
    access.stored = access.stored | value.kinds;
    if (instruction.op == Op::CellStore)
      store(address, value);
    Shape found = instruction.op == Op::CellLoad ? load(address) : Shape();
    found.place = found.objects ? found.place : Congruence();
    return found;
  }

  /// As it is once it has that type.
  static Shape as(Type type, Shape shape) {
    KindSet &kinds = shape.kinds;
    if (!isFloat(type))
      kinds = {.ints = kinds != KindSet()};
    else if (type == Type::F32) // Rounding leaves a whole number that either kind holds.
      kinds = {.singles = kinds.hasFractions()};
    return shape;
  }

  Shape step(const Instruction &instruction, llvm::ArrayRef<Shape> operands) {
    Type type = instruction.result.type();
    switch (instruction.op) {
    case Op::IToF:
    case Op::FCast:
    case Op::FToI:
    case Op::Wrap:
    case Op::Trunc:
    case Op::FAbs:
    case Op::FFloor:
      return as(type, operands[0]);
    case Op::Select:
    case Op::Fallback: {
      Shape either = operands[1];
      if (!instruction.operands[2].isConstant())
        either.merge(operands[2]);
      return either;
    }
    case Op::CellLoad:
    case Op::CellStore:
      if (instruction.hint() == CellHint::OnlyInt)
        return {0, Congruence(), {.ints = true}};
      return as(type, ofCellAccess(instruction, operands));
    case Op::CellPeek: // An array's record and its body count as one object.
      return {operands[0].objects, Congruence(), {.ints = true}};
    case Op::Load:
      return ofLoad(instruction);
    case Op::Store:
      memoryHasChanged |= memories[instruction.memory()].merge(operands[1]);
      return {};
    case Op::Runtime:
      return ofRuntimeCall(instruction, operands);
    default:
      if (type == Type::I1 || type == Type::Void || operands.empty())
        return {};
      return ofArithmetic(instruction, operands.front(), operands.back());
    }
  }

  void visit(FunctionId id, FunctionQueue &queue) {
    const Function &function = module.functions[id];
    RegisterNumbers numbers(module, function);
    Shapes entry = entries[id];
    if (function.kind == Function::Kind::Osr && entryAddress(function) == 0)
      entry.assign(entry.size(), {0, Congruence{0, 0}});
    // The last stands for all the locals that have no place of their own.
    entry.resize(std::min(numbers.count, numbers.shared + mostLocals));
    std::vector<Shape> values;
    llvm::SmallVector<Shape> operands;
    solveForward(function, entry, [&](const Block &block, Shapes registers, auto flow) {
      values.assign(block.valueCount, {});
      auto held = [&](RegisterId reg) -> Shape & {
        return registers[std::min<size_t>(numbers(reg), registers.size() - 1)];
      };
      for (const Instruction &instruction : block.instructions) {
        // Exits lead nowhere that matters.
        if (effectOf(instruction.op) == Effect::Ends)
          for (BlockId target : instruction.targets)
            flow(target, registers);
        operands.clear();
        for (Value operand : instruction.operands)
          operands.push_back(operand.isResult() ? values[operand.number()] : ofConstant(operand));
        Shape shape;
        if (instruction.op == Op::Get) {
          shape = held(instruction.reg());
        } else if (instruction.op == Op::Set) {
          held(instruction.reg()) = operands[0];
        } else if (instruction.op == Op::Call) {
          if (entries[instruction.callee()].merge(registers))
            queue.add(instruction.callee());
          for (RegisterId reg : module.functions[instruction.callee()].signature->outputs)
            held(reg) = returns[instruction.callee()][reg.index];
        } else if (instruction.op == Op::Ret) {
          if (returns[id].merge(registers))
            queue.addCallers(id);
        } else {
          shape = step(instruction, operands);
        }
        if (instruction.result)
          values[instruction.result.number()] = shape;
      }
    });
  }

  CellKinds &result;
  const Module &module;
  const Machine &machine;
  Table<FunctionId, Shapes> entries, returns;
  Table<MemoryId, Shape> memories;
  std::array<std::vector<Field>, 64> objects;
  llvm::DenseMap<uint32_t, Objects> bits, allocations; ///< By address.
  llvm::DenseMap<uint32_t, Shape> variables;
  llvm::DenseMap<uint32_t, Access> accesses;
  std::pair<Shape, Objects> lastCall; ///< The pointers that it was given, and its new object.
  bool memoryHasChanged = true;
};

CellKinds::CellKinds(const Module &module) : module(module) { Solver(*this).run(); }

const DataObject *CellKinds::variableOf(const Instruction &access) const {
  Value address = access.operands[0];
  const DataObject *object =
      address.isConstant() ? objectAt(*module.machine, address.asSigned()) : nullptr;
  return object && object->isVariable ? object : nullptr;
}

} // namespace attoc::air
