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

bool is_one(mpz_srcptr value)
{
    return mpz_cmp_ui(value, 1) == 0;
}

// The value of snumber::s that marks an integer. Singular does not name it.
constexpr int INTEGER = 3;

// Makes `view` a read-only alias, which need not be in lowest terms. Singular keeps a small integer
// in the pointer itself, marked by the bit SR_INT, and that goes into `limb`.
void view_as_mpq(mpq_ptr view, mp_limb_t *limb, number value)
{
    static const mp_limb_t one = 1;
    mpz_roinit_n(mpq_denref(view), &one, 1);
    if (SR_HDL(value) & SR_INT) {
        *limb = std::labs(SR_TO_INT(value));
        mpz_roinit_n(mpq_numref(view), limb, SR_TO_INT(value) < 0 ? -1 : 1);
        return;
    }
    *mpq_numref(view) = *value->z;
    if (value->s != INTEGER)
        *mpq_denref(view) = *value->n;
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
        std::vector<__mpq_struct> views(terms);
        std::vector<mp_limb_t> limbs(terms);
        for (size_t i = 0; i < terms; i++, pIter(p)) {
            view_as_mpq(&views[i], &limbs[i], pGetCoeff(p));
            headroom.reserve(2 * bytes_of(&views[i])); // the system takes a copy
        }
        call(m5gb_system_add_mpq, system, terms, exponents, views.data());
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
        mpq_ptr value = value_.get();
        mpz_ptr common = common_.get(), above = mpq_numref(value), below = mpq_denref(value);
        mpz_set_ui(common, 1);
        for (size_t i = 0; i < terms; i++) {
            m5gb_system_coefficient_mpq(system, index, i, value);
            bytes += bytes_of(value);
            if (clear_denominators && !is_one(below) && !mpz_divisible_p(common, below))
                mpz_lcm(common, common, below);
        }
        headroom.reserve(bytes + terms * bytes_of(common));
        for (size_t i = 0; i < terms; i++) {
            m5gb_system_coefficient_mpq(system, index, i, value);
            // A monic polynomial times its least common denominator has content 1.
            if (!is_one(common)) {
                mpz_divexact(below, common, below);
                mpz_mul(above, above, below);
            }
            numbers[i] = clear_denominators || is_one(below) ? integer(above)
                                                             : nlInit2gmp(above, below, domain_);
        }
    }

    number integer(mpz_ptr value) const
    {
        return mpz_fits_sint_p(value) ? n_Init(mpz_get_si(value), domain_)
                                      : n_InitMPZ(value, domain_);
    }

    // Kept from call to call, as allocating them is much of a small call's time.
    mutable Rationals value_;
    mutable Integers common_;
};

} // namespace

std::unique_ptr<Field> new_rational_field(coeffs domain)
{
    return std::make_unique<RationalField>(domain);
}

} // namespace m5gb
