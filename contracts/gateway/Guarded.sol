// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AccessControl} from "@openzeppelin/contracts/access/AccessControl.sol";
import {Pausable} from "@openzeppelin/contracts/utils/Pausable.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";

/// @notice What the gateway, the custody and the connector share: an admin, the bridge's key, and a pause.
/// @dev The key can pause, but holds no other role of the admin's.
abstract contract Guarded is AccessControl, Pausable, ReentrancyGuardTransient {
    bytes32 public constant PAUSER_ROLE = keccak256("PAUSER_ROLE");

    /// @notice The bridge's key. It is one trusted signer, whatever its name suggests.
    address public tssAddress;

    error ZeroAddress();

    function pause() external onlyRole(PAUSER_ROLE) {
        _pause();
    }

    /// @notice A key that has leaked must not undo its own pause, so the bridge's key cannot.
    function unpause() external onlyRole(PAUSER_ROLE) {
        if (msg.sender == tssAddress) _checkRole(DEFAULT_ADMIN_ROLE);
        _unpause();
    }

    function _setUp(bytes32 tssRole, address tss, address admin) internal {
        if (admin == address(0)) revert ZeroAddress();
        _grantRole(DEFAULT_ADMIN_ROLE, admin);
        _grantRole(PAUSER_ROLE, admin);
        _moveTss(tssRole, tss);
    }

    function _moveTss(bytes32 role, address to) internal returns (address from) {
        if (to == address(0)) revert ZeroAddress();
        (from, tssAddress) = (tssAddress, to);
        _revokeRole(role, from);
        if (!hasRole(DEFAULT_ADMIN_ROLE, from)) _revokeRole(PAUSER_ROLE, from);
        _grantRole(role, to);
        _grantRole(PAUSER_ROLE, to);
    }
}
