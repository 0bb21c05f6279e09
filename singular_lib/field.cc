#include "field.h"

namespace m5gb
{

static bool is_prime_field(coeffs domain)
{
    return nCoeff_is_Zp(domain) || (nCoeff_is_Q(domain) && domain->is_field);
}

// Singular takes a reducible minpoly too, but its commands fail or crash at a zero divisor.
static std::unique_ptr<Field> new_algebraic_field(coeffs domain)
{
    try {
        return n_GetChar(domain) ? new_minpoly_field(domain) : new_number_field(domain);
    } catch (const Unsupported &failure) {
        if (failure.cause.find(" reducible") == std::string::npos)
            throw;
        throw unsupported(failure.cause,
                          "a qring with the parameter as a variable and the minpoly as a relation");
    }
}

static std::unique_ptr<Field> new_field(coeffs domain)
{
    switch (getCoeffType(domain)) {
    case n_Zp:
        return new_word_prime_field(domain);
    case n_Q:
        if (!domain->is_field) // The type bigint is an n_Q too.
            break;
        return new_rational_field(domain);
    case n_GF:
        return new_zech_field(domain);
    case n_Zn:
    case n_Znm:
        return new_big_prime_field(domain);
    case n_algExt:
        if (!is_prime_field(domain->extRing->cf))
            throw unsupported("a minpoly is supported over Q and over primes below 2^31 only");
        return new_algebraic_field(domain);
    case n_transExt:
        if (!is_prime_field(domain->extRing->cf))
            throw unsupported("parameters are supported over Q and over primes below 2^31 only");
        return new_function_field(domain);
    case n_R:
    case n_long_R:
    case n_long_C:
        throw unsupported("floating-point coefficients are not supported");
    default:
        break;
    }
    std::string name = nCoeffName(domain);
    throw unsupported("the coefficients " + name +
                      (domain->is_field ? " are not supported" : " are not a field"));
}

bool Field::may_support(coeffs domain)
{
    n_coeffType type = getCoeffType(domain);
    return type == n_Zp || type == n_Q || type == n_GF || type == n_Zn || type == n_Znm ||
           type == n_algExt || type == n_transExt;
}

const Field &Field::of(coeffs domain)
{
    // Tables and primality tests cost more than a small basis does, so the last field is kept. It
    // holds a reference to its domain, whose address therefore cannot be used again. It is never
    // destroyed at exit, when Singular may be gone.
    static Field *last = nullptr;
    if (!last || last->domain_ != domain) {
        std::unique_ptr<Field> field = new_field(domain);
        delete last;
        last = field.release();
    }
    return *last;
}

Field::~Field()
{
    nKillChar(domain_);
}

void FiniteField::add(m5gb_system *system, poly p, size_t terms, const uint32_t *exponents,
                      Headroom &) const
{
    size_t stride = words();
    std::vector<uint64_t> elements(terms * stride);
    for (size_t i = 0; i < terms; i++, pIter(p))
        encode(pGetCoeff(p), &elements[i * stride]);
    call(m5gb_system_add, system, terms, exponents, elements.data());
}

void FiniteField::read(const m5gb_system *system, size_t index, number *numbers,
                       Headroom &headroom) const
{
    size_t stride = words(), terms = m5gb_system_terms(system, index);
    std::vector<uint64_t> elements(terms * stride);
    headroom.reserve(terms * number_bytes());
    m5gb_system_coefficients(system, index, elements.data());
    for (size_t i = 0; i < terms; i++)
        numbers[i] = decode(&elements[i * stride]);
}

} // namespace m5gb
