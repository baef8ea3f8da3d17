// The page of `view --viewer aps`: an ordinary Viewer app that loads the extension.
const container = document.getElementById('viewer');
const fail = (message) =>
  container.replaceChildren(Object.assign(document.createElement('p'), { textContent: message }));

if (window.Autodesk) {
  const { models, options } = await (await fetch('/models')).json();
  const { Initializer, GuiViewer3D } = window.Autodesk.Viewing;
  await new Promise((resolve) => Initializer({ env: 'Local', useADP: false }, resolve));
  // On the window, for trying the extension's API in the console.
  const viewer = (window.viewer = new GuiViewer3D(container));
  if (viewer.start() > 0) fail('The Autodesk Viewer could not start. It needs WebGL.');
  const extension = await viewer.loadExtension('BimCentroid', options);
  let globalOffset;
  for (const url of models) {
    const model = await new Promise((resolve) =>
      viewer.loadModel(
        location.origin + url,
        { globalOffset, applyScaling: models.length > 1 ? 'm' : undefined },
        resolve,
        (code) => fail(`The Autodesk Viewer could not load ${url.split('/').at(-1)} (its error ${code}).`),
      ),
    );
    globalOffset = model.getGlobalOffset?.();
  }
  extension.activate();
} else {
  fail(
    "The Autodesk Viewer could not be loaded from Autodesk's site. Go online, or set APS_VIEWER_DIR to a local copy.",
  );
}
