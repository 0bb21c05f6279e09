// GMP integers that free themselves.
#ifndef M5GB_SINGULAR_INTEGERS_H
#define M5GB_SINGULAR_INTEGERS_H

#include "host.h"

namespace m5gb
{

// Adjacent values, as the C API takes them.
template <class Value, void (*init)(Value *), void (*clear)(Value *)> class GmpArray
{
  public:
    explicit GmpArray(size_t size = 1) : values_(size)
    {
        for (Value &value : values_)
            init(&value);
    }
    GmpArray(const GmpArray &) = delete;
    GmpArray &operator=(const GmpArray &) = delete;
    ~GmpArray()
    {
        for (Value &value : values_)
            clear(&value);
    }
    Value *get(size_t index = 0)
    {
        return values_.data() + index;
    }

  private:
    std::vector<Value> values_;
};

using Integers = GmpArray<__mpz_struct, mpz_init, mpz_clear>;
using Rationals = GmpArray<__mpq_struct, mpq_init, mpq_clear>;

} // namespace m5gb

#endif
