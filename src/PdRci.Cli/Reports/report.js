"use strict";

const slider = document.getElementById("position");
if (slider) {
    const frames = JSON.parse(document.getElementById("frames").textContent);
    const show = () => {
        const frame = frames[slider.valueAsNumber];
        for (const name of ["xi", "gain", "volume"]) {
            document.getElementById(name).textContent = frame[name];
        }
        for (const name of ["slice", "successors"]) {
            document.querySelectorAll(`polygon.${name}`).forEach((polygon, plot) => polygon.setAttribute("points", frame[name][plot]));
        }
        slider.setAttribute("aria-valuetext", frame.xi);
    };
    slider.addEventListener("input", show);
    show();
}

for (const button of document.querySelectorAll("button.copy")) {
    button.addEventListener("click", async () => {
        const code = button.nextElementSibling;
        try {
            await navigator.clipboard.writeText(code.textContent);
            button.textContent = "Copied";
        } catch {
            // A page opened from a file may have no clipboard.
            getSelection().selectAllChildren(code);
            button.textContent = "Press Ctrl-C";
        }
        setTimeout(() => (button.textContent = "Copy"), 2000);
    });
}

for (const button of document.querySelectorAll("button.save")) {
    button.addEventListener("click", () => {
        const svg = new XMLSerializer().serializeToString(button.parentElement.querySelector("svg"));
        const link = document.createElement("a");
        link.href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
        link.download = button.dataset.name;
        link.click();
    });
}
