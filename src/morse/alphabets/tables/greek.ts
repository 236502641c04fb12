import type { Alphabet } from '../alphabet.js';

const greek: Alphabet = {
  name: 'greek',
  label: 'Greek',
  language: 'el',
  script: /\p{Script=Greek}/u,
  // prettier-ignore
  codes: {
    'Α': '.-', 'Β': '-...', 'Γ': '--.', 'Δ': '-..', 'Ε': '.', 'Ζ': '--..',
    'Η': '....', 'Θ': '-.-.', 'Ι': '..', 'Κ': '-.-', 'Λ': '.-..', 'Μ': '--',
    'Ν': '-.', 'Ξ': '-..-', 'Ο': '---', 'Π': '.--.', 'Ρ': '.-.', 'Σ': '...',
    'Τ': '-', 'Υ': '-.--', 'Φ': '..-.', 'Χ': '----', 'Ψ': '--.-', 'Ω': '.--',
  },
};

export default greek;
