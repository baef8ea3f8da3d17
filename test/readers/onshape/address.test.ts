// Which addresses are understood, and which may be sent keys. Nothing here makes a request.
import { expect, test, vi } from 'vitest';
import { isTrusted, parseAddress } from '../../../src/node/onshape/address.ts';
import { ADDRESS, DOCUMENT, ELEMENT, MICRO, VERSION } from '../../support/onshape-replies.ts';

test('keys may go to onshape.com over HTTPS and to the base URL, and nowhere else', () => {
  vi.stubEnv('ONSHAPE_BASE_URL', 'http://127.0.0.1:8123');
  const trusted = (address) => isTrusted(new URL(address));
  expect(
    ['https://cad.onshape.com/', 'https://acme.onshape.com/', 'http://127.0.0.1:8123/api'].map(trusted),
  ).not.toContain(false);
  const others = [
    'http://cad.onshape.com',
    'https://onshape.com.example',
    'https://notonshape.com',
    'https://cad.onshape.com@site.example',
    'http://127.0.0.1:8124',
  ];
  expect(others.map(trusted)).not.toContain(true);
  vi.unstubAllEnvs();
});

test('addresses as the browser shows them', () => {
  vi.stubEnv('ONSHAPE_BASE_URL', '');
  expect(
    parseAddress(
      `https://acme.onshape.com/documents/${DOCUMENT}/v/${VERSION}/e/${ELEMENT}?configuration=a%3D1%2Bmeter%3Bb%3Dtrue&renderMode=0`,
    ),
  ).toEqual({
    server: 'https://acme.onshape.com',
    tab: { document: DOCUMENT, kind: 'v', state: VERSION, element: ELEMENT, configuration: 'a=1+meter;b=true' },
  });
  expect(parseAddress(ADDRESS.replace('/e/', `/m/${MICRO}/e/`)).tab).toMatchObject({ kind: 'm', state: MICRO });
  expect(() => parseAddress(`https://cad.onshape.com/documents/${DOCUMENT}`)).toThrow(/address of a tab/);
  vi.unstubAllEnvs();
});
