// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Initializable} from "@openzeppelin/contracts/proxy/utils/Initializable.sol";
import {UUPSUpgradeable} from "@openzeppelin/contracts/proxy/utils/UUPSUpgradeable.sol";
import {Deliveries} from "./Deliveries.sol";
import {Deposits} from "./Deposits.sol";
import {Executions} from "./Executions.sol";
import {Executor} from "./Executor.sol";

/// @notice The endpoint of a bridge, with the ABI of ZetaChain's `GatewayEVM`. It lives behind an ERC-1967 proxy.
/// @dev Invariant: after any call it holds no funds and has given no allowance. The bridge's key can pay out all the
/// liquidity, and the admin can replace the code, and so spend whatever is approved to the gateway.
contract Gateway is Deposits, Executions, Deliveries, Initializable, UUPSUpgradeable {
    event UpdatedGatewayTSSAddress(address oldTSSAddress, address newTSSAddress);

    error CustodyInitialized();
    error ConnectorInitialized();

    constructor() {
        _disableInitializers();
    }

    /// @param zetaToken_ The protocol token, which goes to the connector. Zero for none.
    function initialize(address tssAddress_, address zetaToken_, address admin_) external initializer {
        _setUp(TSS_ROLE, tssAddress_, admin_);
        zetaToken = zetaToken_;
        executor = new Executor();
    }

    function updateTSSAddress(address newTSSAddress) external onlyRole(DEFAULT_ADMIN_ROLE) {
        emit UpdatedGatewayTSSAddress(_moveTss(TSS_ROLE, newTSSAddress), newTSSAddress);
    }

    function setCustody(address custody_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (custody != address(0)) revert CustodyInitialized();
        custody = _admit(custody_);
    }

    function setConnector(address zetaConnector_) external onlyRole(DEFAULT_ADMIN_ROLE) {
        if (zetaConnector != address(0)) revert ConnectorInitialized();
        zetaConnector = _admit(zetaConnector_);
    }

    // solhint-disable-next-line no-empty-blocks
    function _authorizeUpgrade(address) internal override onlyRole(DEFAULT_ADMIN_ROLE) {}

    function _admit(address handler) private returns (address) {
        if (handler == address(0)) revert ZeroAddress();
        _grantRole(ASSET_HANDLER_ROLE, handler);
        return handler;
    }
}
