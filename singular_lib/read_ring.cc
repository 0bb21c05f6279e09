// A file's system as a new ring that holds the ideal I.
#include "arguments.h"
#include "commands.h"
#include "convert.h"
#include "integers.h"

#include <coeffs/rmodulon.h>
#include <polys/ext_fields/algext.h>
#include <polys/ext_fields/transext.h>

namespace m5gb
{
namespace
{

coeffs new_prime_domain(mpz_ptr p)
{
    if (mpz_sgn(p) == 0)
        return nInitChar(n_Q, nullptr);
    if (mpz_fits_sint_p(p))
        return nInitChar(n_Zp, word_as<void *>(mpz_get_ui(p)));
    ZnmInfo info = {p, 1};
    return nInitChar(n_Zn, &info);
}

// The first of a, a1, a2, ... that is no variable, as in the files that m5gb writes.
std::string generator_name(const std::vector<char *> &variables)
{
    std::string name = "a";
    for (int i = 1; std::find(variables.begin(), variables.end(), name) != variables.end(); i++)
        name = "a" + std::to_string(i);
    return name;
}

coeffs new_domain(const m5gb_field *field, std::string generator)
{
    Integers value;
    m5gb_field_characteristic(field, value.get());
    std::vector<char *> names(m5gb_field_parameters(field));
    for (size_t i = 0; i < names.size(); i++)
        names[i] = const_cast<char *>(m5gb_field_name(field, i)); // rDefault copies them
    if (!names.empty() && !mpz_fits_sint_p(value.get()))
        throw Failure("Singular has parameters over Q and over primes below 2^31 only");
    coeffs prime = new_prime_domain(value.get());
    if (m5gb_field_type_of(field) == M5GB_FUNCTION_FIELD) {
        TransExtInfo info = {rDefault(prime, static_cast<int>(names.size()), names.data())};
        return nInitChar(n_transExt, &info);
    }
    size_t degree = m5gb_field_degree(field);
    if (degree == 1 && names.empty())
        return prime;

    names.resize(1, generator.data());
    AlgExtInfo info = {rDefault(prime, 1, names.data())};
    poly minpoly = nullptr;
    for (size_t power = 0; power <= degree; power++) {
        m5gb_field_modulus(field, power, value.get());
        poly term = p_NSet(n_InitMPZ(value.get(), prime), info.r);
        if (!term)
            continue;
        p_SetExp(term, 1, power, info.r);
        p_Setm(term, info.r);
        minpoly = p_Add_q(minpoly, term, info.r);
    }
    info.r->qideal = idInit(1, 1);
    info.r->qideal->m[0] = minpoly;
    return nInitChar(n_algExt, &info); // takes the ring over
}

uint32_t largest_exponent(const m5gb_system *system)
{
    size_t variables = m5gb_ring_variables(m5gb_system_ring(system));
    uint32_t largest = 0;
    for (size_t i = 0; i < m5gb_system_monomial_count(system); i++) {
        const uint32_t *exponents = m5gb_system_exponents(system, i);
        largest = std::max(largest, *std::max_element(exponents, exponents + variables));
    }
    return largest;
}

// rDefault takes over the arrays that describe an ordering, so they come from Singular's allocator.
template <class Item> Item *new_array(std::initializer_list<Item> items)
{
    auto *array = static_cast<Item *>(omAlloc(items.size() * sizeof(Item)));
    std::copy(items.begin(), items.end(), array);
    return array;
}

// The ordering is (dp, C), with room to multiply any two terms.
ring new_ring(const m5gb_system *system)
{
    const m5gb_ring *source = m5gb_system_ring(system);
    int variables = m5gb_ring_variables(source);
    std::vector<char *> names(variables);
    for (int i = 0; i < variables; i++)
        names[i] = const_cast<char *>(m5gb_ring_name(source, i)); // rDefault copies them
    coeffs domain = new_domain(m5gb_ring_field(source), generator_name(names));
    // A bound of 0 asks for Singular's default, which holds 16-bit exponents.
    const unsigned long default_bound = 0xffff;
    unsigned long bound = 2UL * largest_exponent(system);
    return rDefault(domain, variables, names.data(), 3,
                    new_array({ringorder_dp, ringorder_C, ringorder_no}), new_array({1, 0, 0}),
                    new_array({variables, 0, 0}), nullptr, bound > default_bound ? bound : 0);
}

} // namespace

void read_ring(leftv result, leftv arguments)
{
    Owned<m5gb_system> system =
        create(m5gb_read_file, only_string(arguments, "expected the name of a file"));
    if (const char *warning = m5gb_system_warning(system.get()))
        WarnS(warning);
    ring r = new_ring(system.get());
    AtScopeExit discard([&r] {
        if (r)
            rDelete(r);
    });
    // The identifier I would hide a variable of that name.
    const char *name = r_IsRingVar("I", r->names, r->N) < 0 ? "I" : "@I";
    ideal generators = to_ideal(system.get(), r, Field::of(r->cf), Scaling::AS_GIVEN);
    idhdl identifier = enterid(name, 0, IDEAL_CMD, &r->idroot, FALSE, FALSE);
    IDIDEAL(identifier) = generators;
    set(result, RING_CMD, std::exchange(r, nullptr));
}

} // namespace m5gb
