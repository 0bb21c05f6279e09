// The operations whose input lies in another ring than the basering.
#include "operations.h"
#include "problem.h"
#include "ring.h"

#include <polys/monomials/maps.h>

namespace m5gb
{
namespace
{

ring other_ring(const Call &call)
{
    if (!currRing)
        throw Failure("no ring is active");
    if (!call[0] || call[0]->Typ() != RING_CMD)
        throw Failure("expected a ring");
    auto other = static_cast<ring>(call[0]->Data());
    if (other->cf != currRing->cf)
        throw unsupported("the two rings have different coefficients");
    return other;
}

bool is_string(leftv value)
{
    return value->Typ() == STRING_CMD;
}

const char *name_in(leftv value)
{
    return is_string(value) ? static_cast<const char *>(value->Data()) : value->Name();
}

// Strings come through a procedure of m5gb.lib, which is a level deeper than its caller.
int level_of_caller(leftv name)
{
    return myynest - is_string(name);
}

idhdl required_object(const Call &call, size_t operand, bool may_be_map)
{
    idhdl object = named_object(call, operand);
    if (!object || (IDTYP(object) != IDEAL_CMD && !(may_be_map && IDTYP(object) == MAP_CMD)))
        throw Failure(std::string("the other ring has no ") + (may_be_map ? "map or " : "") +
                      "ideal `" + (call[operand] ? name_in(call[operand]) : "") + "`");
    return object;
}

// A map names its source as the procedure that made it sees that.
void require_source(idhdl images, int level)
{
    if (IDTYP(images) != MAP_CMD)
        return;
    const char *name = IDMAP(images)->preimage;
    idhdl source = currPack->idroot->get(name, level);
    if (!source)
        source = basePack->idroot->get(name, level);
    if (!source || IDTYP(source) != RING_CMD || IDRING(source) != currRing)
        throw Failure(std::string("preimage ring `") + name + "` is not the basering");
}

} // namespace

idhdl named_object(const Call &call, size_t operand)
{
    leftv name = call[operand];
    idhdl objects = static_cast<ring>(call[0]->Data())->idroot;
    return name && objects && (is_string(name) || !name->e)
               ? objects->get(name_in(name), level_of_caller(name))
               : nullptr;
}

void preimage(leftv result, const Call &call)
{
    ring target = other_ring(call);
    idhdl images = required_object(call, 1, true);
    require_source(images, level_of_caller(call[1]));
    ideal given = call[2] ? IDIDEAL(required_object(call, 2, false)) : nullptr;
    Problem problem(0, call.options);
    warn_of_lost_contents("preimage");
    Owned<m5gb_ring> target_ring = to_ring(target, problem.field);
    auto in_target = [&](ideal generators, int most) {
        Owned<m5gb_system> system = create(m5gb_system_new, target_ring.get());
        if (generators) {
            sip_sideal first = *generators;
            first.ncols = std::min(first.ncols, most);
            add_ideal(system.get(), &first, target, problem.field, Zeros::KEPT);
        }
        return system;
    };
    // As in the kernel, images beyond the last variable are passed over.
    Owned<m5gb_system> values = in_target(IDIDEAL(images), currRing->N),
                       relations = in_target(target->qideal, INT_MAX),
                       source = problem.system({}, Zeros::KEPT);
    const m5gb_ring_map map = {m5gb_system_ring(source.get()), values.get(), problem.quotient(),
                               target->qideal ? relations.get() : nullptr};
    Owned<m5gb_system> basis =
        problem.compute(m5gb_preimage, &map, in_target(given, INT_MAX).get());
    set(result, IDEAL_CMD, problem.to_singular(basis.get(), Scaling::AS_STD));
    setFlag(result, FLAG_STD);
}

void change_order(leftv result, const Call &call)
{
    ring source = other_ring(call);
    ideal given = IDIDEAL(required_object(call, 1, false));
    std::vector<int> places(source->N + 1);
    maFindPerm(source->names, source->N, nullptr, 0, currRing->names, currRing->N, nullptr, 0,
               places.data(), nullptr, getCoeffType(currRing->cf));
    if (source->qideal || currRing->qideal || source->N != currRing->N ||
        *std::min_element(places.begin() + 1, places.end()) <= 0)
        throw unsupported("the rings differ in more than their orderings");
    Problem problem(0, call.options);
    OwnedIdeal moved(idInit(IDELEMS(given), 1));
    for (int i = 0; i < IDELEMS(given); i++)
        moved->m[i] = p_PermPoly(given->m[i], places.data(), source, currRing,
                                 n_SetMap(source->cf, currRing->cf));
    Owned<m5gb_system> basis = problem.basis(problem.polynomials(moved.get()).get());
    set(result, IDEAL_CMD, problem.to_singular(basis.get(), Scaling::AS_STD));
    setFlag(result, FLAG_STD);
}

} // namespace m5gb
