// GF(p) in both of Singular's spellings.
#include "field.h"
#include "integers.h"

namespace m5gb
{
namespace
{

// A number is its residue, cast to a pointer.
class WordPrimeField final : public FiniteField
{
  public:
    explicit WordPrimeField(coeffs domain) : FiniteField(domain)
    {
        handle_ = create(m5gb_field_prime, uint64_t(n_GetChar(domain)));
    }
    void encode(number value, uint64_t *element) const override
    {
        *element = reinterpret_cast<uintptr_t>(value);
    }
    number decode(const uint64_t *element) const override
    {
        return word_as<number>(*element);
    }
};

// A number is a GMP integer.
class BigPrimeField final : public FiniteField
{
  public:
    explicit BigPrimeField(coeffs domain) : FiniteField(domain)
    {
        handle_ = create(m5gb_field_prime_mpz, domain->modNumber);
    }
    void encode(number value, uint64_t *element) const override
    {
        mpz_mod(residue_.get(), reinterpret_cast<mpz_ptr>(value), domain_->modNumber);
        mpz_export(element, nullptr, -1, sizeof *element, 0, 0, residue_.get());
    }
    number decode(const uint64_t *element) const override
    {
        mpz_import(residue_.get(), words(), -1, sizeof *element, 0, 0, element);
        return n_InitMPZ(residue_.get(), domain_);
    }
    size_t number_bytes() const override
    {
        return sizeof(mpz_t) + (words() + 2) * sizeof(uint64_t);
    }

  private:
    mutable Integers residue_;
};

} // namespace

std::unique_ptr<Field> new_word_prime_field(coeffs domain)
{
    return std::make_unique<WordPrimeField>(domain);
}

std::unique_ptr<Field> new_big_prime_field(coeffs domain)
{
    return std::make_unique<BigPrimeField>(domain);
}

} // namespace m5gb
