/* Sets of ticks in one day. Every set of a problem has the same number of words. */

#pragma once

#include <glib.h>
#include <string.h>

typedef guint64 KpWord;

#define KP_WORD_BITS 64

/* Two days of single minutes: a changeover can run a whole day past closing. */
#define KP_MAX_WORDS 45

static inline gboolean
kp_bits_test (const KpWord *bits, int at)
{
  return (bits[(guint) at / KP_WORD_BITS] >> ((guint) at % KP_WORD_BITS) & 1) != 0;
}

static inline void
kp_bits_put (KpWord *bits, int at, gboolean value)
{
  KpWord *word = &bits[(guint) at / KP_WORD_BITS];
  guint shift = (guint) at % KP_WORD_BITS;

  *word = (*word & ~((KpWord) 1 << shift)) | (KpWord) (value != FALSE) << shift;
}

/* The part of the range from @from up to @to that lies in word @index. */
static inline KpWord
kp_bits_range_word (int index, int from, int to)
{
  int low = MAX (from - index * KP_WORD_BITS, 0);
  int high = MIN (to - index * KP_WORD_BITS, KP_WORD_BITS);

  return low < high ? ~(KpWord) 0 >> (KP_WORD_BITS - (high - low)) << low : 0;
}

/* Ranges may be empty, and may reach outside the set. */
#define KP_EACH_WORD(index, words, from, to)                                                       \
  for (int index = MAX (from, 0) / KP_WORD_BITS;                                                   \
       (index) < (words) && (index) *KP_WORD_BITS < (to); (index)++)

static inline void
kp_bits_add_range (KpWord *bits, int words, int from, int to)
{
  KP_EACH_WORD (i, words, from, to)
    bits[i] |= kp_bits_range_word (i, from, to);
}

static inline void
kp_bits_remove_range (KpWord *bits, int words, int from, int to)
{
  KP_EACH_WORD (i, words, from, to)
    bits[i] &= ~kp_bits_range_word (i, from, to);
}

static inline void
kp_bits_set_to_range (KpWord *bits, int words, int from, int to)
{
  for (int i = 0; i < words; i++)
    bits[i] = kp_bits_range_word (i, from, to);
}

/* The first member in the range, or -1. */
static inline int
kp_bits_first_in (const KpWord *bits, int words, int from, int to)
{
  KP_EACH_WORD (i, words, from, to)
    {
      KpWord word = bits[i] & kp_bits_range_word (i, from, to);

      if (word != 0)
        return i * KP_WORD_BITS + __builtin_ctzll (word);
    }
  return -1;
}

static inline int
kp_bits_next (const KpWord *bits, int words, int from)
{
  return kp_bits_first_in (bits, words, from, words * KP_WORD_BITS);
}

/* The last member before @to, or -1. */
static inline int
kp_bits_last_before (const KpWord *bits, int words, int to)
{
  for (int i = words - 1; i >= 0; i--)
    {
      KpWord word = bits[i] & kp_bits_range_word (i, 0, to);

      if (word != 0)
        return (i + 1) * KP_WORD_BITS - 1 - __builtin_clzll (word);
    }
  return -1;
}

#define KP_EACH_BIT(at, bits, words)                                                               \
  for (int at = kp_bits_next (bits, words, 0); (at) >= 0;                                          \
       (at) = kp_bits_next (bits, words, (at) + 1))

static inline gboolean
kp_bits_any (const KpWord *bits, int words)
{
  KpWord any = 0;

  for (int i = 0; i < words; i++)
    any |= bits[i];
  return any != 0;
}

/* Returns whether the result has a member. @out may be either operand. */
static inline gboolean
kp_bits_and (KpWord *out, const KpWord *a, const KpWord *b, int words)
{
  KpWord any = 0;

  for (int i = 0; i < words; i++)
    any |= out[i] = a[i] & b[i];
  return any != 0;
}

static inline gboolean
kp_bits_and_not (KpWord *out, const KpWord *a, const KpWord *b, int words)
{
  KpWord any = 0;

  for (int i = 0; i < words; i++)
    any |= out[i] = a[i] & ~b[i];
  return any != 0;
}

static inline void
kp_bits_or (KpWord *bits, const KpWord *more, int words)
{
  for (int i = 0; i < words; i++)
    bits[i] |= more[i];
}

static inline int
kp_bits_count (const KpWord *bits, int words)
{
  int count = 0;

  for (int i = 0; i < words; i++)
    count += __builtin_popcountll (bits[i]);
  return count;
}

/* The member that has @rank members before it. There must be one. */
static inline int
kp_bits_select (const KpWord *bits, int rank)
{
  int i = 0;
  KpWord word;

  for (; rank >= __builtin_popcountll (bits[i]); i++)
    rank -= __builtin_popcountll (bits[i]);
  for (word = bits[i]; rank > 0; rank--)
    word &= word - 1;
  return i * KP_WORD_BITS + __builtin_ctzll (word);
}

/* The starts from which @length ticks would meet a member of @bits. The reach doubles with each
 * pass, so this is where consequences vanish a word at a time. */
static inline void
kp_bits_widen (KpWord *out, const KpWord *bits, int words, int length)
{
  for (int i = 0; i < words; i++)
    out[i] = bits[i];
  for (int reach = 1, shift; reach < length; reach += shift)
    {
      shift = MIN (MIN (reach, length - reach), KP_WORD_BITS - 1);
      for (int i = 0; i < words - 1; i++)
        out[i] |= out[i] >> shift | out[i + 1] << (KP_WORD_BITS - shift);
      out[words - 1] |= out[words - 1] >> shift;
    }
}

/* The most members that lie at least @distance apart. */
static inline int
kp_bits_count_spaced (const KpWord *bits, int words, int distance)
{
  int count = 0;

  for (int at = kp_bits_next (bits, words, 0); at >= 0;
       at = kp_bits_next (bits, words, at + distance))
    count++;
  return count;
}
