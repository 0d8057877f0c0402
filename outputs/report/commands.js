/* Spells options, and whole commands that ask this page's question again, for a shell or Python.
 * An option is [name, value], with the value null for a switch and a third item for a number. */
/* global element, joined, visible */
/* exported Commands */
'use strict';

/** One word for a shell. Characters that a page must not show go as bytes, in bash's $'...'. */
function shellWord(text) {
  if (/^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text)) return text;
  if (visible(text) === text) return `'${text.replace(/'/g, "'\\''")}'`;
  const bytes = Array.from(new TextEncoder().encode(text), byte =>
    (/[\w ]/.test(String.fromCharCode(byte)) ? String.fromCharCode(byte) :
      `\\x${byte.toString(16).padStart(2, '0')}`));
  return `$'${bytes.join('')}'`;
}

function pythonString(text) {
  return visible(JSON.stringify(text));
}

class Commands {
  constructor(data) {
    this.data = data;
  }

  /** As it is named in a sentence. */
  optionName(name) {
    return this.data.python ? name.replace(/-/g, '_') : `--${name}`;
  }

  option([name, value, isNumber]) {
    const spelt = this.optionName(name);
    if (value === null) return this.data.python ? `${spelt}=True` : spelt;
    if (!this.data.python) return `${spelt}${value.startsWith('-') ? '=' : ' '}${shellWord(value)}`;
    return `${spelt}=${isNumber ? value : pythonString(value)}`;
  }

  /** Python takes an option that is repeated as a list. */
  options(list) {
    if (!this.data.python) return list.map(option => this.option(option)).join(' ');
    return [...new Set(list.map(([name]) => name))].map(name => {
      const same = list.filter(option => option[0] === name);
      return same.length === 1 ? this.option(same[0]) :
        `${this.optionName(name)}=[${same.map(option => pythonString(option[1])).join(', ')}]`;
    }).join(', ');
  }

  /** `--option` keeps an adapter's option apart from the command's own of the same name. */
  shell(command, own, operands) {
    const {files, adapter, adapterPath, settings, asked} = this.data;
    const words = [...files.map(file => (file === 'standard input' ? '-' : file)), ...operands];
    const options = [...own, ...asked, ...adapter ? [['adapter', adapterPath || adapter]] : [],
      ...settings.map(([name, value]) => ['option', value === null ? name : `${name}=${value}`])];
    const rest = words.map(shellWord);
    return ['fbisim-run', command, ...words.some(word => /^-./.test(word)) ?
      [this.options(options), '--', ...rest] : [...rest, this.options(options)]].join(' ').trim();
  }

  /** One click selects all of it, and the button copies it. */
  node(text) {
    const code = element('code', {},
      ...joined(text.split(' ').map(word => element('span', {}, word)), ' '));
    const copy = element('button', {type: 'button'}, 'Copy');
    copy.onclick = () => {
      getSelection().selectAllChildren(code);
      // The newer clipboard is denied to a page from a plain http server.
      copy.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    };
    return element('span', {className: 'command'}, code, copy);
  }

  /** The command that gives a cut, with every digit of its degree. */
  cut(degree) {
    return this.node(this.data.python ? `result.classes(at=${degree})` :
      this.shell('classes', [['at', String(degree)]], []));
  }

  about(command, ...vertices) {
    const names = vertices.map(vertex => this.data.names[vertex]);
    return this.node(this.data.python ? `result.${command}(${names.map(pythonString).join(', ')})` :
      this.shell(command, [], names));
  }
}
