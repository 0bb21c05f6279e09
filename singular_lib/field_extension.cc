// GF(p^k) in both of Singular's spellings. The ring's parameter is m5gb's generator.
#include "field.h"
#include "integers.h"

namespace m5gb
{
namespace
{

// An element is a polynomial in the generator, with one digit modulo p for each power.
class ExtensionField : public FiniteField
{
  protected:
    explicit ExtensionField(coeffs domain) : FiniteField(domain), p_(n_GetChar(domain))
    {
    }

    // The coefficient of a^0 comes first.
    void set_modulus(const std::vector<long> &modulus)
    {
        Integers p, coefficients(modulus.size());
        mpz_set_ui(p.get(), p_);
        for (size_t i = 0; i < modulus.size(); i++)
            mpz_set_ui(coefficients.get(i), modulus[i] < 0 ? modulus[i] + p_ : modulus[i]);
        degree_ = modulus.size() - 1;
        handle_ = create(m5gb_field_extension, p.get(), degree_, coefficients.get());
    }

    uint64_t digit(const uint64_t *element, size_t power) const
    {
        return p_ == 2 ? element[power / 64] >> power % 64 & 1 : element[power];
    }

    // The digit must be zero beforehand.
    void set_digit(uint64_t *element, size_t power, uint64_t value) const
    {
        if (p_ == 2)
            element[power / 64] |= value << power % 64;
        else
            element[power] = value;
    }

    uint64_t p_;
    size_t degree_ = 0;
};

// Singular stores an element of (q,a) as its logarithm to the base a, and zero as q. Two tables
// translate between logarithms and polynomials in a.
class ZechField final : public ExtensionField
{
  public:
    explicit ZechField(coeffs domain) : ExtensionField(domain)
    {
        std::vector<long> modulus = minimal_polynomial();
        set_modulus(modulus);
        size_t q = domain->m_nfCharQ, stride = words();
        elements_.resize((q + 1) * stride);
        logarithms_.assign(q, q);
        std::vector<uint64_t> power(degree_);
        power[0] = 1;
        for (size_t logarithm = 0; logarithm < q - 1; logarithm++) {
            uint64_t *element = &elements_[logarithm * stride];
            for (size_t i = 0; i < degree_; i++)
                set_digit(element, i, power[i]);
            logarithms_[rank(element)] = logarithm;
            // Multiplies the power by a, and subtracts the multiple of the modulus that overflows.
            uint64_t carry = p_ - power.back();
            for (size_t i = degree_; i-- > 0;)
                power[i] = ((i ? power[i - 1] : 0) + carry * modulus[i]) % p_;
        }
    }
    void encode(number value, uint64_t *element) const override
    {
        size_t stride = words();
        std::copy_n(&elements_[reinterpret_cast<uintptr_t>(value) * stride], stride, element);
    }
    number decode(const uint64_t *element) const override
    {
        return word_as<number>(logarithms_[rank(element)]);
    }

  private:
    // Singular remembers the minimal polynomial only of the field whose table it read last. So it
    // is computed here, as the product of x - c over the conjugates c of a.
    std::vector<long> minimal_polynomial() const
    {
        std::vector<number> product{n_Init(1, domain_)};
        number conjugate = n_Param(1, domain_);
        for (long size = 1; size < domain_->m_nfCharQ; size *= p_) {
            product.insert(product.begin(), n_Init(0, domain_));
            for (size_t i = 0; i + 1 < product.size(); i++)
                product[i] = n_Sub(product[i], n_Mult(conjugate, product[i + 1], domain_), domain_);
            n_Power(conjugate, p_, &conjugate, domain_);
        }
        std::vector<long> modulus(product.size());
        for (size_t i = 0; i < product.size(); i++)
            modulus[i] = n_Int(product[i], domain_);
        return modulus;
    }

    // An element's place in logarithms_: its digits, read as a number in base p.
    size_t rank(const uint64_t *element) const
    {
        if (p_ == 2)
            return *element;
        size_t value = 0;
        for (size_t i = degree_; i-- > 0;)
            value = value * p_ + element[i];
        return value;
    }

    std::vector<uint64_t> elements_;   // by logarithm
    std::vector<uint32_t> logarithms_; // by rank
};

// A number is a polynomial over GF(p) in a ring with one variable.
class MinpolyField final : public ExtensionField
{
  public:
    explicit MinpolyField(coeffs domain) : ExtensionField(domain), ring_(domain->extRing)
    {
        poly minpoly = ring_->qideal->m[0];
        std::vector<long> modulus(power_of(minpoly) + 1);
        for (poly term = minpoly; term; pIter(term))
            modulus[power_of(term)] = n_Int(pGetCoeff(term), ring_->cf);
        set_modulus(modulus);
    }
    void encode(number value, uint64_t *element) const override
    {
        poly terms = reinterpret_cast<poly>(value), remainder = nullptr;
        if (terms && power_of(terms) >= degree_) { // Singular may put off reducing.
            remainder = p_Copy(terms, ring_);
            p_PolyDiv(remainder, ring_->qideal->m[0], FALSE, ring_);
            terms = remainder;
        }
        for (; terms; pIter(terms))
            set_digit(element, power_of(terms), reinterpret_cast<uintptr_t>(pGetCoeff(terms)));
        p_Delete(&remainder, ring_);
    }
    number decode(const uint64_t *element) const override
    {
        poly terms = nullptr;
        for (size_t power = 0; power < degree_; power++) {
            uint64_t value = digit(element, power);
            if (value == 0)
                continue;
            poly term = p_Init(ring_);
            p_SetExp(term, 1, power, ring_);
            p_Setm(term, ring_);
            pSetCoeff0(term, word_as<number>(value));
            pNext(term) = terms;
            terms = term;
        }
        return reinterpret_cast<number>(terms);
    }
    size_t number_bytes() const override
    {
        return degree_ * term_bytes(ring_);
    }

  private:
    size_t power_of(poly term) const
    {
        return p_GetExp(term, 1, ring_);
    }

    ring ring_;
};

} // namespace

std::unique_ptr<Field> new_zech_field(coeffs domain)
{
    return std::make_unique<ZechField>(domain);
}

std::unique_ptr<Field> new_minpoly_field(coeffs domain)
{
    return std::make_unique<MinpolyField>(domain);
}

} // namespace m5gb
