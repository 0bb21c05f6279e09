// The kernel's commands that m5gb stands in for, when a call names it or under the default. Every
// other call goes to the kernel as it came.
#include "basis.h"
#include "commands.h"
#include "default.h"
#include "diversion.h"
#include "large_calls.h"
#include "library_hooks.h"
#include "operations.h"
#include "problem.h"
#include "resolutions.h"

namespace m5gb
{
namespace
{

// ---- The forms of calls ----

bool is_span(leftv value)
{
    return value && has_generators(value->Typ());
}

bool is_variable(leftv value, int type)
{
    return value && value->rtyp == IDHDL && !value->e && value->Typ() == type;
}

bool is_ring(leftv value)
{
    return value && value->Typ() == RING_CMD;
}

bool is_product(leftv value)
{
    if (value && value->Typ() == POLY_CMD)
        return pLength(static_cast<poly>(value->Data())) == 1;
    return value && value->Typ() == INTVEC_CMD;
}

bool takes_spans(const Call &call)
{
    return call[0] && std::all_of(call.operands.begin(), call.operands.end(), is_span);
}

bool takes_one(const Call &call)
{
    return is_span(call[0]) && !call[1];
}

bool takes_two(const Call &call)
{
    return is_span(call[0]) && is_span(call[1]) && !call[2];
}

bool takes_two_and_matrix(const Call &call)
{
    return is_span(call[0]) && is_span(call[1]) && (!call[2] || is_variable(call[2], MATRIX_CMD)) &&
           !call[3];
}

bool takes_elimination(const Call &call)
{
    return is_span(call[0]) && is_product(call[1]) && (!call[2] || is_hint(call[2]->Typ())) &&
           !call[3];
}

bool takes_liftstd(const Call &call)
{
    return is_span(call[0]) && is_variable(call[1], MATRIX_CMD) &&
           (!call[2] || is_variable(call[2], MODUL_CMD)) && (!call[3] || is_span(call[3])) &&
           !call[4];
}

// A third operand lets the kernel leave a tail unreduced or a factor in. m5gb needs neither.
bool takes_reduce(const Call &call)
{
    return is_span(call[0]) && is_span(call[1]) && is_marked_as_basis(call[1]) &&
           (!call[2] || call[2]->Typ() == INT_CMD) && !call[3];
}

bool takes_std(const Call &call)
{
    return is_span(call[0]) && !past_std_arguments(call[0]);
}

bool takes_system_sat(const Call &call)
{
    return call[0] && is_word(call[0], "sat") && is_span(call[1]) && call[2] &&
           call[2]->Typ() == IDEAL_CMD && !call[3];
}

ideal named_ideal(const Call &call, size_t operand)
{
    idhdl object = call[operand]->Typ() == STRING_CMD ? nullptr : named_object(call, operand);
    return object && IDTYP(object) == IDEAL_CMD ? IDIDEAL(object) : nullptr;
}

// With a map from another ring than the basering, the kernel gives its error.
ideal named_images(const Call &call)
{
    idhdl object = call[1]->Typ() == STRING_CMD ? nullptr : named_object(call, 1);
    if (!object || IDTYP(object) != MAP_CMD)
        return named_ideal(call, 1);
    idhdl source = IDROOT->get(IDMAP(object)->preimage, myynest);
    return source && IDRING(source) == currRing ? IDIDEAL(object) : nullptr;
}

bool takes_kernel(const Call &call)
{
    return is_ring(call[0]) && call[1] && named_images(call) && !call[2];
}

bool takes_preimage(const Call &call)
{
    return is_ring(call[0]) && call[2] && named_images(call) && named_ideal(call, 2) && !call[3];
}

bool takes_fglm(const Call &call)
{
    return is_ring(call[0]) && call[1] && named_ideal(call, 1) && !call[2] &&
           hasFlag(named_object(call, 1), FLAG_STD);
}

bool takes_finduni(const Call &call)
{
    return takes_one(call) && call[0]->Typ() == IDEAL_CMD && is_marked_as_basis(call[0]) &&
           !currRing->qideal;
}

bool is_ideal_or_module(leftv value)
{
    return value && (value->Typ() == IDEAL_CMD || value->Typ() == MODUL_CMD);
}

// In a qring the kernel chooses a length, and warns.
bool takes_length(const Call &call)
{
    return is_ideal_or_module(call[0]) && call[1] && call[1]->Typ() == INT_CMD && !call[2] &&
           reinterpret_cast<long>(call[1]->Data()) >= (currRing->qideal ? 1 : 0) &&
           !TEST_OPT_NO_SYZ_MINIM;
}

bool takes_fres(const Call &call)
{
    return takes_length({{call[0], call[1]}, {}}) && is_marked_as_basis(call[0]) &&
           !currRing->qideal && (!call[2] || (is_word(call[2], "complete") && !call[3]));
}

bool takes_minbase(const Call &call)
{
    return is_ideal_or_module(call[0]) && !call[1];
}

bool takes_complex(const Call &call)
{
    return call[0] && !call[1] && !currRing->qideal && !maps_of(call[0]).empty();
}

// ---- Where m5gb gains ----

bool always(const Call &)
{
    return true;
}

// The cofactors of a basis take only a division.
bool gains_on_lift(const Call &call)
{
    return is_marked_as_basis(call[0]) ? is_long_reduction({{call[1], call[0]}, {}})
                                       : may_need_large_basis({{call[0]}, {}});
}

bool gains_on_liftstd(const Call &call)
{
    return may_need_large_basis({{call[0]}, {}});
}

bool gains_on_preimage(const Call &call)
{
    auto target = static_cast<ring>(call[0]->Data());
    ideal images = named_images(call);
    long degrees = 0; // a monomial image stands for a binomial
    for (int i = 0; i < IDELEMS(images); i++)
        degrees += images->m[i] ? p_Totaldegree(images->m[i], target) : 0;
    return degrees > 2L * IDELEMS(images) || may_need_large_basis(images, target) ||
           (call[2] && may_need_large_basis(named_ideal(call, 2), target)) ||
           (target->qideal && may_need_large_basis(target->qideal, target));
}

bool gains_on_fglm(const Call &call)
{
    auto source = static_cast<ring>(call[0]->Data());
    return rHasGlobalOrdering(source) && is_large_finite_basis(named_ideal(call, 1), source);
}

bool gains_on_finduni(const Call &call)
{
    return is_large_finite_basis(static_cast<ideal>(call[0]->Data()), currRing);
}

// The first map of these two is their input.
bool gains_past_first_map(const Call &call)
{
    return reinterpret_cast<long>(call[1]->Data()) != 1 && may_need_large_resolution(call);
}

// Over an infinite field, minimising takes images.
bool gains_on_minres(const Call &call)
{
    return (is_over_finite_field(currRing) ||
            (!call.options.verify && call.options.modular != M5GB_OFF)) &&
           has_many_constants(maps_of(call[0]));
}

// Only ranks are asked for, which are not worth lifting the maps.
bool gains_on_betti(const Call &call)
{
    return is_over_finite_field(currRing) && has_many_constants(maps_of(call[0]));
}

// ---- Where a built-in differs from its operation ----

bool has_reducible_tail(ideal basis)
{
    for (int i = 0; i < IDELEMS(basis); i++)
        for (poly term = basis->m[i] ? pNext(basis->m[i]) : nullptr; term; pIter(term))
            for (int j = 0; j < IDELEMS(basis); j++)
                if (p_DivisibleBy(basis->m[j], term, currRing))
                    return true;
    return false;
}

void as_std(leftv result, const Call &call)
{
    basis_with(result, call[0], call.options);
    // With infinite colength there may be no reduced basis. The kernel then reduces what it can,
    // and scripts that ask for it rely on those tails.
    if (TEST_OPT_REDSB && !rHasGlobalOrdering(currRing) &&
        has_reducible_tail(static_cast<ideal>(result->data))) {
        result->CleanUp();
        throw unsupported("m5gb does not reduce these tails");
    }
}

void as_system_sat(leftv result, const Call &call)
{
    saturate(result, {{call[1], call[2]}, call.options});
}

void as_lift(leftv result, const Call &call)
{
    try {
        lift(result, call);
    } catch (const NotMember &) {
        // For a basis the kernel only warns.
        if (is_marked_as_basis(call[0]))
            throw unsupported("2nd module does not lie in the first");
        throw Failure("2nd module does not lie in the first");
    }
}

template <Operation operation> void marked_under_return_sb(leftv result, const Call &call)
{
    operation(result, call);
    if (!TEST_OPT_RETURN_SB)
        resetFlag(result, FLAG_STD);
}

void as_preimage(leftv result, const Call &call)
{
    preimage(result, call);
    resetFlag(result, FLAG_STD);
}

// ---- The table ----

enum class Diverted {
    AT_LOAD,      // it takes the name of an algorithm, and so "m5gb"
    WITH_DEFAULT, // only, as a diverted name takes longer to look up
};

struct Builtin {
    const char *name;
    Diverted when;
    bool (*takes)(const Call &), (*gains)(const Call &);
    Operation operation;
};

const Builtin BUILTINS[] = {
    {"std", Diverted::AT_LOAD, takes_std, always, as_std},
    {"system", Diverted::AT_LOAD, takes_system_sat, always, as_system_sat},
    {"eliminate", Diverted::AT_LOAD, takes_elimination, may_need_large_basis, eliminate},
    {"intersect", Diverted::AT_LOAD, takes_spans, may_need_large_basis,
     marked_under_return_sb<intersect>},
    {"syz", Diverted::AT_LOAD, takes_one, may_need_large_basis, syzygies},
    {"modulo", Diverted::AT_LOAD, takes_two_and_matrix, may_need_large_basis, modulo},
    {"lift", Diverted::AT_LOAD, takes_two_and_matrix, gains_on_lift, as_lift},
    {"liftstd", Diverted::AT_LOAD, takes_liftstd, gains_on_liftstd, lift_basis_into},
    {"quotient", Diverted::WITH_DEFAULT, takes_two, may_need_large_basis,
     marked_under_return_sb<quotient>},
    {"preimage", Diverted::WITH_DEFAULT, takes_preimage, gains_on_preimage, as_preimage},
    {"kernel", Diverted::WITH_DEFAULT, takes_kernel, gains_on_preimage, as_preimage},
    {"fglm", Diverted::WITH_DEFAULT, takes_fglm, gains_on_fglm, change_order},
    {"finduni", Diverted::WITH_DEFAULT, takes_finduni, gains_on_finduni, minimal_polynomials},
    {"interred", Diverted::WITH_DEFAULT, takes_one, is_long_interreduction, interreduce},
    {"mres", Diverted::WITH_DEFAULT, takes_length, may_need_large_resolution, as_mres},
    {"nres", Diverted::WITH_DEFAULT, takes_length, gains_past_first_map, as_nres},
    {"fres", Diverted::WITH_DEFAULT, takes_fres, gains_past_first_map, as_fres},
    {"minbase", Diverted::WITH_DEFAULT, takes_minbase, may_need_large_basis, as_minbase},
    {"minres", Diverted::WITH_DEFAULT, takes_complex, gains_on_minres, minimal_complex},
    {"betti", Diverted::WITH_DEFAULT, takes_complex, gains_on_betti, as_betti},
    {"regularity", Diverted::WITH_DEFAULT, takes_complex, gains_on_betti, as_regularity},
    {"reduce", Diverted::WITH_DEFAULT, takes_reduce, is_long_reduction, normal_forms},
    {"NF", Diverted::WITH_DEFAULT, takes_reduce, is_long_reduction, normal_forms}};

const Builtin &builtin_named(const char *name)
{
    return *std::find_if(std::begin(BUILTINS), std::end(BUILTINS), [name](const Builtin &builtin) {
        return !std::strcmp(builtin.name, name);
    });
}

const Builtin &running_builtin()
{
    return builtin_named(procstack->name);
}

// Decided outside `run`, whose handling of interrupts would double the time of a small call.
bool gains_by_default(const Builtin &builtin, leftv arguments)
{
    if (!default_may_apply())
        return false;
    try {
        const Call call{operands_of(arguments), *options_by_default()};
        hook_calling_library();
        // The other operations compute in the polynomial ring, which may be the harder one.
        if (!rHasGlobalOrdering(currRing))
            return builtin.operation == as_std && builtin.takes(call) &&
                   may_need_large_standard_basis(call);
        return builtin.takes(call) && builtin.gains(call);
    } catch (const std::exception &) {
        return false;
    }
}

// Leaves the result without a type if the call is for the kernel.
void run_by_default(leftv result, leftv arguments)
{
    try {
        running_builtin().operation(result, {operands_of(arguments), *options_by_default()});
    } catch (const Unsupported &) {
        result->rtyp = UNKNOWN;
    }
}

// The word "m5gb" stands where the kernel takes the name of an algorithm. Options may follow.
void run_by_name(leftv result, leftv arguments)
{
    const Builtin &builtin = running_builtin();
    if (builtin.operation == as_std)
        return basis(result, arguments);
    Call call{{}, default_options()};
    for (; !is_word(arguments, "m5gb"); arguments = arguments->next)
        call.operands.push_back(arguments);
    // Only liftstd has an operand after the algorithm.
    if (builtin.operation == lift_basis_into && is_span(arguments->next)) {
        call.operands.resize(std::max<size_t>(call.operands.size(), 3));
        call.operands.push_back(arguments = arguments->next);
    }
    set_options(&call.options, arguments->next);
    refuse_solving_options(call.options);
    if (!builtin.takes(call))
        throw Failure(std::string("these are not the arguments that ") + builtin.name + " takes");
    instead_of(builtin.name, [&] { builtin.operation(result, call); });
}

bool is_named(const Builtin &builtin, leftv arguments)
{
    if (!arguments || builtin.when != Diverted::AT_LOAD || builtin.operation == as_system_sat)
        return false;
    if (builtin.operation == as_std)
        return names_m5gb(arguments->next);
    while ((arguments = arguments->next))
        if (is_word(arguments, "m5gb"))
            return true;
    return false;
}

BOOLEAN stand_in(leftv result, leftv arguments)
{
    const Builtin &builtin = running_builtin();
    if (!is_still_diverted(builtin.name))
        return run_in_kernel(builtin.name, result, arguments);
    // system("install", type, "std", ...) overloads a command for a newstruct. It looks the command
    // up as the scanner does, and so would miss the diverted ones.
    if (builtin.operation == as_system_sat && arguments && is_word(arguments, "install"))
        return run_undiverted(builtin.name, result, arguments);
    if (is_named(builtin, arguments))
        return run(run_by_name, result, arguments);
    if (gains_by_default(builtin, arguments)) {
        BOOLEAN failed = run(run_by_default, result, arguments);
        if (failed || result->rtyp != UNKNOWN)
            return failed;
    }
    return run_in_kernel(builtin.name, result, arguments);
}

} // namespace

void is_resolution_for_default(leftv result, leftv arguments)
{
    const Builtin &mres = builtin_named("mres");
    set(result, INT_CMD, word_as<void *>(gains_by_default(mres, arguments) && !currRing->qideal));
}

void install_hooks()
{
    std::vector<const char *> names;
    for (const Builtin &builtin : BUILTINS)
        if (builtin.when == Diverted::AT_LOAD || options_by_default())
            names.push_back(builtin.name);
    divert_commands(names, stand_in);
    hook_library_procedures();
}

} // namespace m5gb
