// Times one workload on the OpenSSL inside Node.js: node openssl.mjs ALGORITHM OPERATION BYTES
// Prints microseconds per operation. Node's own cost, about a microsecond a call, is included.
import * as crypto from 'node:crypto';

const [algorithm, operation, bytes] = process.argv.slice(2);
const name = algorithm.toLowerCase().replace('sha-512/', 'sha512-');
const message = crypto.randomBytes(Number(bytes));

function prepare() {
  if (operation === 'hash') return () => crypto.hash(name, message, 'buffer');
  if (operation === 'keygen') return () => crypto.generateKeyPairSync(name);
  const { publicKey, privateKey } = crypto.generateKeyPairSync(name);
  if (operation === 'sign') return () => crypto.sign(null, message, privateKey);
  const signature = crypto.sign(null, message, privateKey);
  const encoded = { key: publicKey.export({ type: 'spki', format: 'der' }), type: 'spki', format: 'der' };
  return () => {
    const key = operation === 'verify' ? publicKey : crypto.createPublicKey(encoded);
    if (!crypto.verify(null, message, key, signature)) throw new Error('the signature did not verify');
  };
}

function microsPerRun(run, millis) {
  const start = performance.now();
  let runs = 0;
  do {
    run();
    runs++;
  } while (performance.now() - start < millis);
  return (1000 * (performance.now() - start)) / runs;
}

const run = prepare();
microsPerRun(run, 100);
console.log(microsPerRun(run, 700));
