// Importing this gives Chinese its codes.
import { provideBooks } from './chinese.js';
import mainland from './mainland.txt?raw';
import taiwan from './taiwan.txt?raw';

provideBooks({ mainland, taiwan });
