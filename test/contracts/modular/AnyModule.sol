// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IModuleConfig} from "../../../contracts/modular/Module.sol";

/// @notice A module of any configuration, which can later break. Whatever is routed to it answers with its address.
contract AnyModule is IModuleConfig {
    address private immutable _SELF = address(this);
    bytes private _config;
    bool public isBroken;

    constructor(ModuleConfig memory config) {
        _config = abi.encode(config);
    }

    // solhint-disable-next-line payable-fallback, no-complex-fallback
    fallback(bytes calldata) external returns (bytes memory) {
        // A broken one burns all the gas that it is given.
        // solhint-disable-next-line no-empty-blocks
        while (AnyModule(_SELF).isBroken()) {}
        return abi.encode(_SELF);
    }

    function breakDown() external {
        (isBroken, _config) = (true, "");
    }

    function getModuleConfig() external view returns (ModuleConfig memory) {
        return abi.decode(_config, (ModuleConfig));
    }
}
