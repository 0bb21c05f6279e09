#include "texts.h"

#include <string.h>

#define HEADER(field, n, m)                                                                        \
    "Galois Field : " field "\nNumber of variables (n) : " #n "\nNumber of equations (m) : " #m    \
    "\nSeed : 0\nOrder : graded reverse lex order\n\n*********************\n"
#define HEAD HEADER("GF(31)", 2, 2)
#define BODY "1 2 3 4 5 6 ;\n0 30 0 0 1 0 ;\n"
#define RESULT "x0,x1\n31\nx0^2+2*x0*x1+3*x1^2+4*x0+5*x1+6,\n30*x0*x1+x1\n"
#define GF256 "GF(2)[x] / x^8 + x^4 + x^3 + x^2 + 1"

TEST(mq_has_its_three_fields)
{
    CU_ASSERT(reads_as(HEADER("GF(31)", 3, 1) "2 3 4 5 6 7 8 9 10 11 ;",
                       "x0,x1,x2\n31\n2*x0^2+3*x0*x1+4*x1^2+5*x0*x2+6*x1*x2+7*x2^2+8*x0+9*x1+10*x2+"
                       "11\n"));
    CU_ASSERT(reads_as(HEADER("GF(2)", 2, 2) "1 0 1 1 0 1 ;\n0 0 0 0 0 0 ;",
                       "x0,x1\n2\nx0^2+x1^2+x0+1,\n0\n"));
    CU_ASSERT(reads_as(HEADER(GF256, 1, 2) "10 e 1 ;\n0x10 0E 001;",
                       "x0\nGF(2)[a] / a^8+a^4+a^3+a^2+1\n(a^4)*x0^2+(a^3+a^2+a)*x0+1,\n"
                       "(a^4)*x0^2+(a^3+a^2+a)*x0+1\n"));
}

TEST(mq_forms_give_the_clean_result)
{
    static const char *const forms[] = {
        HEAD BODY,
        HEAD "1 2 3 4 5 6;0 30 0 0 1 0;",
        HEAD "\n1\t2  3\r\n4 5 6\n;\n\n# second\n0 30 0 0 1 0 ; // end\n\n",
        HEAD "1, 2, 3, 4, 5, 6, ;,\n0 30 0 0 1 0 ;,\n",
        HEAD "+1 -29 34 8/2 05 3100000000000000000000006 ;\n0 \xe2\x88\x92"
             "1 31 -0 1 0/5 ;",
        ("# title\n\nGALOIS FIELD:gf(31)\r\n number of variables (N)\t:\t2,\r\n"
         "NUMBER OF POLYNOMIALS (M): 2 # m\r\nseed:\r\nOrder : Graded Reverse Lexicographic "
         "Order\r\n"
         "***\r\n" BODY),
        ("Number of equations : 2\nNumber of variables : 2\nGalois Field : GF( 31 ),\n*\n" BODY),
    };
    for (size_t i = 0; i < COUNT(forms); i++)
        CU_ASSERT(reads_as(forms[i], RESULT));
}

TEST(mq_faults_are_named_and_placed)
{
    static const char *const faults[][3] = {
        {HEAD "1 2 3 4 5 ;", "8:11", "equation 1 has 5 coefficients, but 2 variables take 6"},
        {HEAD "1 2 3 4 5 6 7 ;", "8:13", "more than the 6"},
        {HEAD "1 2 3 4 5 6 ;\n", "9:1", "cut off: it has 1 of 2"},
        {HEAD "1 2 3 4 5 6 ;\n1 2 3 4 5 1", "9:12", "cut off"},
        {HEAD BODY "1 2 3 4 5 6 ;", "10:1", "goes on after the 2"},
        {HEAD "1 2 a 4 5 6 ;", "8:5", "decimal"},
        {HEAD "1 2.0 3 4 5 ;", "8:4", "space"},
        {HEAD "1 2-3 4 5 6 ;", "8:4", "space"},
        {HEAD "1 2/31 3 4 5 6 ;", "8:5", "division by zero"},
        {HEADER(GF256, 1, 1) "1 255 3 ;", "8:3", "too large"},
        {HEADER(GF256, 1, 1) "1 g 3 ;", "8:3", "hexadecimal"},
        {HEADER("GF(33)", 2, 2) BODY, "1:19", "prime"},
        {HEADER("GF(256)", 2, 2) BODY, "1:19", "needs its modulus"},
        {HEADER("GF(2^8)", 2, 2) BODY, "1:19", "needs its modulus"},
        {HEADER("GF(2)[x] / x^8 + 1", 2, 2) BODY, "1:27", "reducible"},
        {HEADER("GF(3)[x] / x^2 + 1", 2, 2) BODY, "1:16", "GF(2^k) only"},
        {HEADER("0", 2, 2) BODY, "1:16", "GF(2^k) only"},
        {HEADER("GF(31)", 0, 2) BODY, "2:27", "from 1"},
        {HEADER("GF(31)", 1000000000, 2) BODY, "2:27", "limit of 1280"},
        {HEADER("GF(31)", 1280, 4000000000) BODY, "8:13", "has 6 coefficients"},
        {"Galois Field : GF(31)\nSeed : 1\n***\n", "3:1", "lacks the line 'Number of variables"},
        {"Seed : 1\n" HEAD BODY, "5:1", "'Seed' twice"},
        {"Order : lex\n" HEAD BODY, "1:9", "graded reverse lex"},
        {"Galois Field :\n" HEAD, "1:15", "no value"},
        {"Title : mine\n" HEAD BODY, "1:1", "header line"},
    };
    for (size_t i = 0; i < COUNT(faults); i++)
        CU_ASSERT(refused(faults[i][0], faults[i][1], faults[i][2]));
}

TEST(mq_cut_anywhere_is_refused)
{
    const char *text = HEAD BODY;
    for (size_t size = 0; size < strlen(text) - 1; size++)
        CU_ASSERT(bytes_refused(text, size, "", ""));
}
