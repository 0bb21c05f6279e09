#include "texts.h"

#include <stdlib.h>
#include <string.h>

#define HEAD "x,y\n31\n"
#define CLEAN HEAD "x^2+3*y+30,\nx*y+2\n"

TEST(msolve_layouts_give_the_clean_result)
{
    static const char *const forms[] = {
        CLEAN,
        "x,y\r\n31\r\nx^2+3*y+30,\r\nx*y+2\r\n",
        "x,y\r31\rx^2+3*y+30,\rx*y+2\r",
        HEAD "x^2+3*y+30,\nx*y+2",
        CLEAN "\x1a",
        "\n\nx,y\n\n \n31\n\nx^2+3*y+30,\n\n\nx*y+2\n\n",
        "# a: b\nx,y # names\n31 // p\n/* one\n two */ x^2+3*y/**/+30, # \xe9\nx*y+2 // 2nd",
        " x ,\ty \n\t31 \n x ^ 2\t+ 3 * y + 30 ,\n x * y + 2 \n",
        "x,\xc2\xa0y\n31\nx^2\xe2\x80\x89+\xe2\x80\x8by*3+30,x*y+2",
        "x, y,\n31,\nx^2+3*y+30,\nx*y+2,\n",
        "x,\ny\n31\nx^2\n+3*\ny+\n30\n,x*y+2",
        "x,y\ngf( 31 )\nx^2+3*y+30,x*y+2",
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        CU_ASSERT(reads_as(forms[i], CLEAN));
}

TEST(msolve_spellings_give_the_clean_result)
{
    static const char *const forms[] = {
        "x**2+3*y+30",
        "x*x+3*y+30",
        "30+y*3+x^(2)*y^0",
        "x^2+y+y+y+x-x+15+15",
        "(x+1)*(x-1)+3*(y)",
        "(x+y)^2-y*(2*x+y-3)-1",
        "-(1-x^2-3*y)",
        "((x))^2+(1+2)*y-(x+y)^0",
        "2/2*x^2+6/2*y+29/2",
        "(2*x^2+6*y-2)/2",
        "x^2+y/21-1",
        "x^2+12/2^2*y-2^5",
        "+x^2-28*y+-1",
        "x^2- -3*y+1*-1",
        "32*x^2+0034*y+310000000000000000000000000000030",
        "x^2+3*y\xe2\x88\x92(1)",
        "x^2+3*y \xe2\x80\x93 1",
        "x^2+3*y+0*x^7+31*x+(x-x)*(y+1)-1",
    };
    for (size_t i = 0; i < COUNT(forms); i++) {
        char text[100];
        snprintf(text, sizeof text, HEAD "%s", forms[i]);
        CU_ASSERT(reads_as(text, HEAD "x^2+3*y+30\n"));
    }
    CU_ASSERT(reads_as("BZh91AY\n7\n1", "BZh91AY\n7\n1\n"));
    CU_ASSERT(reads_as(HEAD "-x^2, 0, x-x, 31, (0)^0", HEAD "30*x^2,\n0,\n0,\n0,\n1\n"));
    CU_ASSERT(
        reads_as("x(1),y[1,2],_z\n7\nx(1)*y[1,2]-_z", "x(1),y[1,2],_z\n7\nx(1)*y[1,2]+6*_z\n"));
}

TEST(msolve_skips_empty_entries)
{
    CU_ASSERT(reads_as(HEAD "x,,y", HEAD "x,\ny\n"));
    CU_ASSERT(reads_as(HEAD ",\nx, # none\n ,\n,y,,\n", HEAD "x,\ny\n"));
}

TEST(msolve_joins_wrapped_numbers_and_names)
{
    CU_ASSERT(reads_as("x\n0\n1234567890\n1234567890\r\n12*x^1\r0-1/3\\\n5",
                       "x\n0\n1234567890123456789012*x^10-1/35\n"));
    CU_ASSERT(
        reads_as("x1,x12,y_{1,2}\n7\nx1\n2*x1\n+y_{1\n,2}", "x1,x12,y_{1,2}\n7\nx1*x12+y_{1,2}\n"));

    static const char whole[] = "x10^12*y.1+123456/789*x(1,2)^10-x1";
    for (int cut = 1; cut < (int)strlen(whole); cut++) {
        char text[100];
        snprintf(text, sizeof text, "x1,x10,y.1,x(1,2)\n0\n%.*s\n%s", cut, whole, whole + cut);
        CU_ASSERT(reads_as(text, "x1,x10,y.1,x(1,2)\n0\nx10^12*y.1+41152/263*x(1,2)^10-x1\n"));
    }
}

/* `place` is NULL for no warning. */
static bool warns_at(const char *text, const char *place)
{
    m5gb_system *system;
    REQUIRE(m5gb_read(&system, text, strlen(text), "f", NULL) == M5GB_OK);
    const char *warning = m5gb_system_warning(system);
    bool right = place ? warning && strstr(warning, place) == warning : !warning;
    m5gb_system_free(system);
    return right;
}

#define LONG_LINE "x^9+x^8+x^7+x^6+x^5+x^4+x^3+x^2+x+y^9+y^8+y^7+y^6+y^5+1"

TEST(msolve_warns_of_a_join_on_a_short_line)
{
    CU_ASSERT(warns_at(HEAD "x^2+1\n2*y-1", "f:3:6: "));
    CU_ASSERT(warns_at(HEAD "y,\r\nx^2\r\n2*y-1", "f:4:4: "));
    CU_ASSERT(warns_at("x,y,xy\n31\n1+x\ny-1", "f:3:4: "));
    CU_ASSERT(warns_at(HEAD LONG_LINE "\n2*y+" LONG_LINE "+" LONG_LINE, "f:3:56: "));
    CU_ASSERT(warns_at(HEAD LONG_LINE "\n2*y-1", NULL));
    CU_ASSERT(warns_at(HEAD "x^2+1\\\n2*y-1", NULL));
    CU_ASSERT(warns_at(HEAD "x^2+1\n-2*y", NULL));
}

/* Such a system keeps its terms sparse until a call needs their exponents. */
TEST(msolve_with_many_variables_serves_every_call)
{
    enum { VARIABLES = 1200 };
    char *text = NULL;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    REQUIRE(stream);
    for (int i = 0; i < VARIABLES; i++)
        fprintf(stream, "x%d%s", i, i + 1 < VARIABLES ? "," : "\n31\n");
    for (int i = VARIABLES; i-- > 0;)
        fprintf(stream, "x%d+%d%s", i, 1 + i % 30, i ? ",\n" : "\n");
    fclose(stream);
    CU_ASSERT(reads_as(text, text));

    m5gb_system *system, *basis;
    REQUIRE(m5gb_read(&system, text, size, "f", NULL) == M5GB_OK);
    const uint32_t *e = m5gb_system_exponents(system, m5gb_system_monomials(system, 0)[0]);
    CU_ASSERT(e[VARIABLES - 1] == 1 && e[0] == 0);
    REQUIRE(m5gb_basis(&basis, system, NULL, NULL) == M5GB_OK);
    char *found = written(basis);
    CU_ASSERT_STRING_EQUAL(found, text);
    CU_ASSERT_EQUAL(m5gb_system_add(system, 1, e, &(uint64_t){1}, NULL), M5GB_OK);
    CU_ASSERT_EQUAL(m5gb_system_monomials(system, VARIABLES)[0],
                    m5gb_system_monomials(system, 0)[0]);
    m5gb_system_free(basis);
    m5gb_system_free(system);
    free(found);
    free(text);
}

TEST(msolve_names_are_kept_as_written)
{
    static const char *const names[] = {"x'", "x''", "x.1", "x.y", "x_{1}", "x_{i,j}", "α",
                                        "x₁", "é",   "@x",  "x#1", "x[1]'", "x(1)_2"};
    for (size_t i = 0; i < COUNT(names); i++) {
        char text[100];
        const char *name = names[i];
        snprintf(text, sizeof text, "%s,x\n7\n%s^2*x+3*%s+x,\n%s\n", name, name, name, name);
        CU_ASSERT(reads_as(text, text));
        snprintf(text, sizeof text, "x,%s\n7\nx+%s\n", name, name);
        CU_ASSERT(reads_as(text, text));
    }
}

TEST(msolve_comments_may_touch_a_name)
{
    CU_ASSERT(reads_as("x,y#names\n31\nx+y#1st\n+1", HEAD "x+y+1\n"));
    CU_ASSERT(reads_as("x,y#2 names\n31\nx#1,y", HEAD "x\n"));
    CU_ASSERT(reads_as("x#1,y\n31\nx#1#2\n+y", "x#1,y\n31\nx#1+y\n"));
}

TEST(msolve_has_every_field)
{
    CU_ASSERT(reads_as("x\n0\n-x^2/6+(2/4)^3*x-1+x^3", "x\n0\nx^3-1/6*x^2+1/8*x-1\n"));
    CU_ASSERT(
        reads_as("x\n0\n(x-2^40)^2", "x\n0\nx^2-2199023255552*x+1208925819614629174706176\n"));
    CU_ASSERT(reads_as("x\n2\n3*x+4+(x+1)^2", "x\n2\nx^2+x+1\n"));
    CU_ASSERT(reads_as("x\n18446744069414584321\n-x+18446744073709551616",
                       "x\n18446744069414584321\n18446744069414584320*x+4294967295\n"));
    CU_ASSERT(reads_as("x\n170141183460469231731687303715884105727\nx/2^126+2^127",
                       "x\n170141183460469231731687303715884105727\n2*x+1\n"));
    CU_ASSERT(
        reads_as("x\nGF(2)[t] / t^8+t^4+t^3+t^2+1\nt^8*x+3+x^2/t",
                 "x\nGF(2)[a] / a^8+a^4+a^3+a^2+1\n(a^7+a^3+a^2+a)*x^2+(a^4+a^3+a^2+1)*x+1\n"));
    CU_ASSERT(reads_as("a\nGF(7)[i]/(i^2+1), # Gauss\n(a+i)^2",
                       "a\nGF(7)[a1] / a1^2+1\na^2+(2*a1)*a+(6)\n"));
    CU_ASSERT(reads_as("x\nGF(2)[a]/a^128+a^7+a^2+a+1\na^128*x+a^64",
                       "x\nGF(2)[a] / a^128+a^7+a^2+a+1\n(a^7+a^2+a+1)*x+(a^64)\n"));
}

TEST(msolve_faults_are_named_and_placed)
{
    static const char *const faults[][3] = {
        {"", "1:1", "empty"},
        {" # nothing\n", "2:1", "empty"},
        {"x,y", "1:4", "cut off"},
        {HEAD, "3:1", "cut off"},
        {HEAD "x+", "3:3", "cut off"},
        {HEAD "x*y^", "3:5", "cut off"},
        {HEAD "x*(y+1", "3:3", "never closed"},
        {HEAD "x /* y", "3:3", "never closed"},
        {HEAD "x+1)", "3:4", "found ')'"},
        {HEAD "x,\r\n\r\n y+z", "5:4", "'z' is not declared"},
        {HEAD "x\xe2\x88\x92X", "3:3", "'X' is not declared"},
        {HEAD "xy", "3:1", "'xy' is not declared"},
        {"x,y,x\n31\nx", "1:5", "'x' is declared twice"},
        {"a\nGF(2)[a]/a^2+a+1\na", "2:7", "'a' is declared twice"},
        {"x y\n31\nx", "1:3", "comma"},
        {"x,,y\n31\nx", "1:3", "name of a variable"},
        {"x,y\nx+y", "2:1", "characteristic"},
        {"x,y\n2*x+y", "2:2", "characteristic alone"},
        {"x,y\n3, x", "2:4", "end of the line"},
        {"x,y\n-7\nx", "2:1", "characteristic"},
        {"x,y\n2^31-1\nx", "2:1", "decimal digits"},
        {"x,y\n15\nx", "2:1", "prime"},
        {"x,y\n1\nx", "2:1", "prime"},
        {"x,y\n256\nx", "2:1", "needs its modulus"},
        {"x\nGF(2)[a]/a^2+1\nx", "2:10", "reducible"},
        {"x\nGF(2)[a]/a+1\nx", "2:10", "degree 2"},
        {HEAD "x\ny", "4:1", "comma between"},
        {HEAD "2x", "3:2", "operator"},
        {HEAD "1 000", "3:3", "operator"},
        {HEAD ",,", "3:3", "cut off"},
        {HEAD "x+,y", "3:3", "found ','"},
        {HEAD "12 \n34", "4:1", "comma between"},
        {HEAD "1\n2.5", "3:1", "decimal point"},
        {HEAD "x^21474\n83648", "3:3", "limit"},
        {HEAD "x'", "3:1", "'x'' is not declared"},
        {HEAD "x.y", "3:1", "'x.y' is not declared"},
        {HEAD "x\xc3\x97y", "3:2", "U+00D7"},
        {"x#a,y\n31\n1", "1:2", "'x#a' is ambiguous"},
        {"x,y#a\n31\ny#a+1", "1:4", "'y#a' is ambiguous"},
        {HEAD "x=y", "3:2", "found '='"},
        {HEAD "1.5*x", "3:1", "decimal point"},
        {HEAD "1//2*x", "3:2", "ambiguous"},
        {HEAD "(x+1) // 2", "3:7", "ambiguous"},
        {HEAD "x^-1", "3:3", "not negative"},
        {HEAD "x^2^3", "3:3", "ambiguous"},
        {HEAD "x\xc2\xb2", "3:2", "U+00B2"},
        {HEAD "x\x96y", "3:2", "not UTF-8"},
        {HEAD "x/y", "3:3", "division by a variable"},
        {HEAD "x/(y+1)", "3:3", "not constant"},
        {HEAD "x/62", "3:3", "division by zero"},
        {"x\n0\nx/(1-1)", "3:3", "division by zero"},
        {"\x1f\x8b\x08", "1:1", "compressed"},
        {"BZh91AY&SY", "1:1", "compressed"},
    };
    for (size_t i = 0; i < COUNT(faults); i++)
        CU_ASSERT(refused(faults[i][0], faults[i][1], faults[i][2]));
    CU_ASSERT(bytes_refused(HEAD "x\0+y", sizeof HEAD + 3, "3:2", "U+0000"));
}

static char *nested(size_t depth)
{
    char *text = calloc(sizeof HEAD + 2 * depth + 1, 1), *at = text + sizeof HEAD - 1;
    REQUIRE(text);
    memcpy(text, HEAD, sizeof HEAD);
    memset(at, '(', depth);
    at[depth] = 'x';
    memset(at + depth + 1, ')', depth);
    return text;
}

TEST(msolve_limits_hold)
{
    char *deep = nested(1000), *deeper = nested(1001);
    CU_ASSERT(reads_as(deep, HEAD "x\n"));
    CU_ASSERT(refused(deeper, "3:1001", "limit of 1000"));
    free(deep);
    free(deeper);

    CU_ASSERT(reads_as(HEAD "x^2147483647", HEAD "x^2147483647\n"));
    CU_ASSERT(refused(HEAD "x^2147483648", "3:3", "limit"));
    CU_ASSERT(refused(HEAD "x^18446744073709551617", "3:3", "limit"));
    CU_ASSERT(refused(HEAD "1+x^2147483647*x^2147483647*x^2", "3:3", "limit"));
    CU_ASSERT(refused(HEAD "(x^65536)^65536", "3:1", "limit"));
    CU_ASSERT(refused("x,y\n32003\n((x+1)^99*(y+1)^99)^2", "3:1", "size limit"));
    CU_ASSERT(refused("x\nGF(2)[a]/a^1000000000+1\nx", "2:10", "limit"));
}
