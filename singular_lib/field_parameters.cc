// Number fields and rational functions. Singular keeps their elements as polynomials of a ring
// whose variables are the parameters.
#define TRANSEXT_PRIVATES
#include "field.h"
#include "rationals.h"

#include <polys/ext_fields/transext.h>

namespace m5gb
{
namespace
{

// Polynomials in the parameters as the C API takes them. They borrow Singular's numbers.
class Views
{
  public:
    // A null polynomial stands for 1.
    Views(const std::vector<poly> &polynomials, ring r, Headroom &headroom)
    {
        size_t terms = 0, next = 0;
        for (poly p : polynomials)
            terms += p ? pLength(p) : 1;
        exponents_.resize(terms * r->N);
        values_.resize(terms);
        limbs_.resize(terms);
        for (poly p : polynomials) {
            size_t first = next;
            if (!p)
                view_as_mpq(&values_[first], &limbs_[next++], INT_TO_SR(1));
            for (; p; pIter(p), next++) {
                view_term(next, p, r);
                headroom.reserve(2 * bytes_of(&values_[next])); // the system takes a copy
            }
            parts_.push_back({next - first, &exponents_[first * r->N], &values_[first]});
        }
    }

    const m5gb_parameter_poly *get() const
    {
        return parts_.data();
    }

  private:
    void view_term(size_t index, poly term, ring r)
    {
        number value = pGetCoeff(term);
        if (rField_is_Zp(r)) {
            long residue = n_Int(value, r->cf);
            if (residue < 0) // INT_TO_SR shifts left, which is undefined below zero.
                residue += rChar(r);
            value = INT_TO_SR(residue);
        }
        view_as_mpq(&values_[index], &limbs_[index], value);
        for (int i = 0; i < r->N; i++)
            exponents_[index * r->N + i] = std::min<long>(p_GetExp(term, i + 1, r), UINT32_MAX);
    }

    std::vector<uint32_t> exponents_;
    std::vector<__mpq_struct> values_;
    std::vector<mp_limb_t> limbs_;
    std::vector<m5gb_parameter_poly> parts_;
};

// The numerator or denominator of a coefficient in a system.
struct Part {
    const m5gb_system *system;
    size_t poly, term;
    m5gb_part which;

    size_t terms() const
    {
        return m5gb_system_part_terms(system, poly, term, which);
    }
    const uint32_t *read(size_t index, mpq_ptr value) const
    {
        return m5gb_system_part_term(system, poly, term, which, index, value);
    }
};

class ParameterField : public InfiniteField
{
  protected:
    explicit ParameterField(coeffs domain) : InfiniteField(domain), ring_(domain->extRing)
    {
    }

    // What build() will allocate. It throws if build() cannot succeed.
    size_t measure(Part part, mpz_ptr common_denominator) const
    {
        size_t bytes = 0;
        for (size_t i = 0, terms = part.terms(); i < terms; i++) {
            const uint32_t *exponents = part.read(i, value_.get());
            uint32_t largest = *std::max_element(exponents, exponents + ring_->N);
            if (largest > ring_->bitmask)
                throw Failure("the result has a parameter with the exponent " +
                              std::to_string(largest) + ", but the field holds at most " +
                              std::to_string(ring_->bitmask));
            bytes += term_bytes(ring_) + bytes_of(value_.get());
            if (common_denominator)
                include_denominator(common_denominator, value_.get());
        }
        return bytes;
    }

    // The part times common_.
    poly build(Part part) const
    {
        poly result = nullptr;
        bool sorted = true;
        for (size_t i = part.terms(); i-- > 0;) {
            const uint32_t *exponents = part.read(i, value_.get());
            clear_denominator(value_.get(), common_.get());
            poly term = p_Init(ring_);
            for (int variable = 0; variable < ring_->N; variable++)
                p_SetExp(term, variable + 1, exponents[variable], ring_);
            p_Setm(term, ring_);
            pSetCoeff0(term, to_number(value_.get(), ring_->cf));
            sorted &= !result || p_LmCmp(term, result, ring_) > 0;
            pNext(term) = std::exchange(result, term);
        }
        return sorted ? result : p_SortMerge(result, ring_);
    }

    ring ring_;
    mutable Rationals value_;
    mutable Integers common_;
};

class NumberField final : public ParameterField
{
  public:
    explicit NumberField(coeffs domain) : ParameterField(domain)
    {
        poly minpoly = ring_->qideal->m[0];
        size_t degree = p_GetExp(minpoly, 1, ring_);
        Rationals modulus(degree + 1);
        for (poly term = minpoly; term; pIter(term)) {
            mpq_t view;
            mp_limb_t limb;
            view_as_mpq(view, &limb, pGetCoeff(term));
            mpq_set(modulus.get(p_GetExp(term, 1, ring_)), view);
        }
        handle_ = create(m5gb_field_numbers, degree, modulus.get(), nullptr);
    }

    void add(m5gb_system *system, poly p, size_t terms, const uint32_t *exponents,
             Headroom &headroom) const override
    {
        std::vector<poly> values;
        for (; p; pIter(p))
            values.push_back(reinterpret_cast<poly>(pGetCoeff(p)));
        call(m5gb_system_add_fractions, system, terms, exponents,
             Views(values, ring_, headroom).get(), nullptr);
    }

  private:
    void convert(const m5gb_system *system, size_t index, bool clear_denominators, number *numbers,
                 Headroom &headroom) const override
    {
        size_t terms = m5gb_system_terms(system, index), bytes = 0;
        mpz_set_ui(common_.get(), 1);
        for (size_t i = 0; i < terms; i++)
            bytes += measure({system, index, i, M5GB_NUMERATOR},
                             clear_denominators ? common_.get() : nullptr);
        headroom.reserve(bytes + terms * m5gb_field_degree(handle()) * bytes_of(common_.get()));
        for (size_t i = 0; i < terms; i++)
            numbers[i] = reinterpret_cast<number>(build({system, index, i, M5GB_NUMERATOR}));
    }
};

class FunctionField final : public ParameterField
{
  public:
    explicit FunctionField(coeffs domain) : ParameterField(domain)
    {
        handle_ = create(m5gb_field_functions, n_GetChar(domain), ring_->N, nullptr);
        mpz_set_ui(common_.get(), 1);
    }

    void add(m5gb_system *system, poly p, size_t terms, const uint32_t *exponents,
             Headroom &headroom) const override
    {
        std::vector<poly> numerators, denominators;
        for (; p; pIter(p)) {
            numerators.push_back(NUM(reinterpret_cast<fraction>(pGetCoeff(p))));
            denominators.push_back(DEN(reinterpret_cast<fraction>(pGetCoeff(p))));
        }
        call(m5gb_system_add_fractions, system, terms, exponents,
             Views(numerators, ring_, headroom).get(), Views(denominators, ring_, headroom).get());
    }

  private:
    // The numerators of a basis element are its primitive multiple.
    void convert(const m5gb_system *system, size_t index, bool numerators_only, number *numbers,
                 Headroom &headroom) const override
    {
        size_t terms = m5gb_system_terms(system, index), bytes = 0;
        for (size_t i = 0; i < terms; i++) {
            bytes += sizeof(fractionObject) + measure({system, index, i, M5GB_NUMERATOR}, nullptr);
            if (!numerators_only)
                bytes += measure({system, index, i, M5GB_DENOMINATOR}, nullptr);
        }
        headroom.reserve(numerators_only ? bytes : 2 * bytes); // cancelling takes copies
        for (size_t i = 0; i < terms; i++) {
            numbers[i] = ntInit(build({system, index, i, M5GB_NUMERATOR}), domain_);
            if (!numerators_only)
                divide(numbers[i], build({system, index, i, M5GB_DENOMINATOR}));
        }
    }

    void divide(number &value, poly denominator) const
    {
        number divisor = ntInit(denominator, domain_);
        if (!n_IsOne(divisor, domain_)) {
            number dividend = std::exchange(value, n_Div(value, divisor, domain_));
            n_Delete(&dividend, domain_);
            n_Normalize(value, domain_);
        }
        n_Delete(&divisor, domain_);
    }
};

} // namespace

std::unique_ptr<Field> new_number_field(coeffs domain)
{
    return std::make_unique<NumberField>(domain);
}

std::unique_ptr<Field> new_function_field(coeffs domain)
{
    return std::make_unique<FunctionField>(domain);
}

} // namespace m5gb
