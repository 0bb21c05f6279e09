#include "field.h"
#include "integers.h"

#include <coeffs/longrat.h>

namespace m5gb
{
namespace
{

// An upper bound on what Singular allocates for the value, with two limbs for the allocator's
// share.
size_t bytes_of(mpz_srcptr value)
{
    return sizeof(snumber) + (mpz_size(value) + 2) * sizeof(mp_limb_t);
}

size_t bytes_of(mpq_srcptr value)
{
    return bytes_of(mpq_numref(value)) + bytes_of(mpq_denref(value));
}

// The values of snumber::s, which Singular does not name.
enum { UNREDUCED = 0, INTEGER = 3 };

// Singular keeps a small integer in the pointer itself, marked by the bit SR_INT.
void to_mpq(mpq_ptr result, number value)
{
    if (SR_HDL(value) & SR_INT) {
        mpq_set_si(result, SR_TO_INT(value), 1);
        return;
    }
    mpq_set_z(result, value->z);
    if (value->s != INTEGER)
        mpq_set_den(result, value->n);
    if (value->s == UNREDUCED)
        mpq_canonicalize(result);
}

class RationalField final : public Field
{
  public:
    explicit RationalField(coeffs domain) : Field(domain)
    {
        handle_ = create(m5gb_field_rationals);
    }

    void add(m5gb_system *system, poly p, size_t terms, const uint32_t *exponents,
             Headroom &headroom) const override
    {
        headroom.reserve(terms * sizeof(mpq_t));
        Rationals values(terms);
        for (size_t i = 0; i < terms; i++, pIter(p)) {
            to_mpq(values.get(i), pGetCoeff(p));
            headroom.reserve(2 * bytes_of(values.get(i))); // the system takes a copy
        }
        call(m5gb_system_add_mpq, system, terms, exponents, values.get());
    }

    void read(const m5gb_system *system, size_t index, number *numbers,
              Headroom &headroom) const override
    {
        convert(system, index, false, numbers, headroom);
    }

    void read_scaled(const m5gb_system *system, size_t index, number *numbers,
                     Headroom &headroom) const override
    {
        convert(system, index, TEST_OPT_INTSTRATEGY, numbers, headroom);
    }

  private:
    void convert(const m5gb_system *system, size_t index, bool clear_denominators, number *numbers,
                 Headroom &headroom) const
    {
        size_t terms = m5gb_system_terms(system, index), bytes = 0;
        headroom.reserve(terms * sizeof(mpq_t));
        Rationals values(terms);
        Integers common, product;
        mpz_set_ui(common.get(), 1);
        for (size_t i = 0; i < terms; i++) {
            mpq_ptr value = values.get(i);
            m5gb_system_coefficient_mpq(system, index, i, value);
            headroom.reserve(bytes_of(value));
            bytes += bytes_of(value);
            if (clear_denominators && !mpz_divisible_p(common.get(), mpq_denref(value)))
                mpz_lcm(common.get(), common.get(), mpq_denref(value));
        }
        headroom.reserve(bytes + terms * bytes_of(common.get()));
        for (size_t i = 0; i < terms; i++) {
            mpq_ptr value = values.get(i);
            if (!clear_denominators) {
                numbers[i] = fraction(value);
                continue;
            }
            // A monic polynomial times its least common denominator has content 1.
            mpz_divexact(product.get(), common.get(), mpq_denref(value));
            mpz_mul(product.get(), product.get(), mpq_numref(value));
            numbers[i] = n_InitMPZ(product.get(), domain_);
        }
    }

    number fraction(mpq_ptr value) const
    {
        if (mpz_cmp_ui(mpq_denref(value), 1) == 0)
            return n_InitMPZ(mpq_numref(value), domain_);
        return nlInit2gmp(mpq_numref(value), mpq_denref(value), domain_);
    }
};

} // namespace

std::unique_ptr<Field> new_rational_field(coeffs domain)
{
    return std::make_unique<RationalField>(domain);
}

} // namespace m5gb
